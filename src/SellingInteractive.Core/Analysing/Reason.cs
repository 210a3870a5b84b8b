namespace SellingInteractive.Analysing;

internal sealed record Reason(string Claim, string Grounds)
{
    public Reason With(string? more) => string.IsNullOrEmpty(more) ? this : this with { Grounds = $"{Grounds} {more}".TrimStart() };
}
