namespace SellingInteractive.Analysing;

internal sealed record Reason(string Claim, string Grounds);
