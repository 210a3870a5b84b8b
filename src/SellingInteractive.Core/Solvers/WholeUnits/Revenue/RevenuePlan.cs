using SellingInteractive.Proofs;
using SellingInteractive.Results;

namespace SellingInteractive.Solvers.WholeUnits.Revenue;

/// <summary>How to search for revenue or profit.</summary>
internal sealed record RevenuePlan
{
    public bool FullProof { get; init; }

    public IReadOnlyList<Start> Starts { get; init; } = [];

    /// <summary>Null where only the rules are known to hold prices up.</summary>
    public ProvenFloors? Floors { get; init; }

    /// <summary>Bounds by pair even where buyers are few, so that exhaustive search can be compared with it.</summary>
    public bool InsistsOnPairs { get; init; }

    /// <summary>Ends the search by work, so that even an unproven answer repeats.</summary>
    public int MostTurns { get; init; } = int.MaxValue;

    public int Cores { get; init; } = Environment.ProcessorCount;
}

/// <summary>No valid prices are under these, as the rises prove. They take about so long to check.</summary>
internal sealed record ProvenFloors(Rational[] Prices, UnitRise[] Rises, TimeSpan CheckTime);
