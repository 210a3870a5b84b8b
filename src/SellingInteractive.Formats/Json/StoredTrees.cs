using SellingInteractive.Proofs;

namespace SellingInteractive.Json;

/// <summary>
/// <see cref="RevenueEvidence"/> as a proof file holds it. The names of the fields and of the kinds of step are the format.
/// </summary>
internal sealed record StoredTrees(Rational Unit, StoredTree[] Groups, UnitRise[]? Rises = null, Rational[]? Tops = null) : Evidence
{
    public const string Kind = "zones";

    public static StoredTrees Of(RevenueEvidence evidence) =>
        new(
            evidence.Unit,
            Array.ConvertAll(evidence.Groups, tree => new StoredTree(tree.Products, Array.ConvertAll(tree.Steps, StoredStep.Of))),
            evidence.Rises.Length > 0 ? evidence.Rises : null,
            evidence.Tops
        );

    /// <summary>A null among the groups or the steps stays, for the checker to refuse.</summary>
    public RevenueEvidence Read() => new(Unit, Array.ConvertAll(Groups, tree => tree?.Read()!)) { Rises = Rises ?? [], Tops = Tops };
}

internal sealed record StoredTree(int[] Products, StoredStep[] Steps)
{
    public GroupTree Read() =>
        new(Products, Array.ConvertAll(Steps, step => step is { Money: not null } ? step.Read(Products.Length) : null!));
}
