namespace SellingInteractive.Proofs;

/// <summary>What a proof file adds to a solution: the bound that it claims on the goal, and the evidence for it.</summary>
internal sealed record Claim(Rational Bound, Evidence Evidence);
