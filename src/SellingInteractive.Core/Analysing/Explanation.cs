using SellingInteractive.Analysing;

namespace SellingInteractive;

/// <summary>Why a solution is as it is, in plain sentences. Each claim is decided exactly; only the figures are rounded.</summary>
public sealed class Explanation
{
    internal Explanation(string title, IEnumerable<Reason> reasons) => (Title, Reasons) = (title, [.. reasons]);

    /// <summary>What is explained.</summary>
    public string Title { get; }

    /// <summary>One for each point made. The wording may improve between versions.</summary>
    public IReadOnlyList<string> Paragraphs =>
        [.. Reasons.Select(reason => $"{reason.Claim} {reason.Grounds}{(reason.Advice is null ? "" : $" {reason.Advice}")}")];

    internal IReadOnlyList<Reason> Reasons { get; }

    /// <summary>For a table, where there are too many products for a paragraph each; else empty.</summary>
    internal IReadOnlyList<PriceHold> Holds { get; init; } = [];

    /// <summary>The paragraphs, one a line.</summary>
    public override string ToString() => string.Join('\n', Paragraphs);
}
