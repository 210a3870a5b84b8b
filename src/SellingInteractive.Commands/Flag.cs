namespace SellingInteractive.Commands;

/// <summary>An option of a magic or a verb, described once for both.</summary>
/// <param name="Name">With its two dashes.</param>
/// <param name="Value">What the help calls its values, one word for each; empty for a switch.</param>
/// <param name="Help">Whole sentences.</param>
internal sealed record Flag(string Name, string Value, string Help)
{
    public int ValueCount => Value.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length;

    public bool Repeats { get; init; }

    /// <summary>Values to offer while typing, given the market if one is known.</summary>
    public Func<Market?, IEnumerable<string>> Suggestions { get; init; } = _ => [];

    public override string ToString() => $"{Name} {Value}".TrimEnd();
}
