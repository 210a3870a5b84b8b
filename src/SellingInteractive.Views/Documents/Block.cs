namespace SellingInteractive.Documents;

/// <summary>A piece of a view. Every string is plain text: only the writers escape.</summary>
internal abstract record Block;

internal enum Tone
{
    Plain,
    Aside,
    Good,
    Caution,
    Bad,
}

internal sealed record Heading(string Text, bool Minor = false) : Block;

/// <summary>A paragraph, whose <paramref name="Lead"/> stands out before the text.</summary>
internal sealed record Paragraph(string Text, Tone Tone = Tone.Plain, string? Lead = null) : Block;

internal sealed record Bullets(IReadOnlyList<string> Items) : Block;

/// <summary>Blocks that a page hides behind a summary until it is clicked.</summary>
internal sealed record Folded(string Summary, IReadOnlyList<Block> Blocks) : Block
{
    /// <summary>What plain text, which cannot fold, shows instead. Unless set, it shows the summary and all the blocks.</summary>
    public IReadOnlyList<Block>? InText { get; init; }

    /// <summary>True for a long part of a report, whose summary is a heading, and which starts folded only on a phone.</summary>
    public bool IsPart { get; init; }
}
