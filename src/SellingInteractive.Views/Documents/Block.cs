namespace SellingInteractive.Documents;

/// <summary>A piece of a view. Every string is plain text: only the writers escape.</summary>
internal abstract record Block
{
    /// <summary>A last sentence for whoever runs the commands, such as which option to give. A report leaves it out.</summary>
    public string? Advice { get; init; }

    public Block WithoutAdvice() =>
        this is Folded folded
            ? folded with
            {
                Blocks = [.. folded.Blocks.Select(block => block.WithoutAdvice())],
            }
            : this with
            {
                Advice = null,
            };

    /// <summary>The text, and then any advice.</summary>
    protected string Advised(string text) => Advice is null ? text : $"{text} {Advice}".TrimStart();
}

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
internal sealed record Paragraph(string Text, Tone Tone = Tone.Plain, string? Lead = null) : Block
{
    public string WholeText => Advised(Text);
}

internal sealed record Bullets(IReadOnlyList<string> Items) : Block;

/// <summary>Blocks that a page hides behind a summary until it is clicked.</summary>
internal sealed record Folded(string Summary, IReadOnlyList<Block> Blocks) : Block
{
    /// <summary>What plain text, which cannot fold, shows instead. Unless set, it shows the summary and all the blocks.</summary>
    public IReadOnlyList<Block>? InText { get; init; }

    /// <summary>True for a long part of a report, whose summary is a heading, and which starts folded only on a phone.</summary>
    public bool IsPart { get; init; }
}
