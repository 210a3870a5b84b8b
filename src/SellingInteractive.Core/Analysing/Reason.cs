namespace SellingInteractive.Analysing;

internal sealed record Reason(string Claim, string Grounds)
{
    /// <summary>A last sentence that names an option, which a report leaves out.</summary>
    public string? Advice { get; init; }

    public Reason With(string? more) => string.IsNullOrEmpty(more) ? this : this with { Grounds = $"{Grounds} {more}".TrimStart() };
}
