using SellingInteractive.Tables.Detection;

namespace SellingInteractive.Tables.Planning;

/// <summary>What the whole table showed and its first rows could not. Each amended plan has one finding more, so amending ends.</summary>
internal sealed record Findings
{
    public DecimalProof? Decimals { get; init; }

    /// <summary>A row of supplies beyond the sample.</summary>
    public SampleRow? SupplyRow { get; init; }

    /// <summary>True for the row "whole units" beyond the sample.</summary>
    public bool WholeUnits { get; init; }

    /// <summary>True when parts of a list that always came together in the sample came apart later.</summary>
    public bool ItemsComeApart { get; init; }

    /// <summary>Words of rules that are buyers in this long table, since some row gives them a budget.</summary>
    public IReadOnlyList<string> BuyersLikeRules { get; init; } = [];

    public IReadOnlyList<Summary> Summaries { get; init; } = [];

    public IReadOnlyList<Summary> Margins { get; init; } = [];

    public Summary? MarginOf(string product) =>
        Margins.Count == 0 ? null : Margins.FirstOrDefault(margin => Titles.Match(margin.Name, product));
}

/// <summary>A seeming buyer or product that only sums up the others.</summary>
/// <param name="Name">As it was read.</param>
/// <param name="Measure">Such as "sums".</param>
/// <param name="Row">For a buyer, the first row.</param>
internal sealed record Summary(string Name, string Measure, int Row = 0);
