using SellingInteractive.Proofs;

namespace SellingInteractive.Results;

/// <summary>The checker's word on an answer's evidence.</summary>
/// <param name="Bound">No valid outcome reaches more of the goal.</param>
/// <param name="Proof">How far that was verified.</param>
/// <param name="Evidence">What a proof file holds; null if the evidence failed.</param>
internal sealed record Certificate(Rational Bound, ProofStatus Proof, Evidence? Evidence)
{
    /// <summary>For evidence that failed, whole sentences on where and why.</summary>
    public string? Fault { get; init; }
}
