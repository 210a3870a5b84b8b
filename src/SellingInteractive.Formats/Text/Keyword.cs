namespace SellingInteractive.Text;

/// <summary>A word or phrase of market text, described once for the parser, completion and help.</summary>
/// <param name="Words">As they are typed.</param>
/// <param name="Operands">What follows them, with capitals for what the user fills in.</param>
/// <param name="Help">Whole sentences.</param>
internal record Keyword(string Words, string Operands, string Help)
{
    public string FirstWord => Words.Split(' ')[0];

    public string Form => $"{Words} {Operands}".TrimEnd();

    /// <summary>The words of which one must follow, if the choice is fixed.</summary>
    public IReadOnlyList<Keyword> Choices { get; init; } = [];

    public string Meaning => $"{Form}: {Help}";

    public static string[] WordsOf(IEnumerable<Keyword> keywords) => [.. keywords.Select(keyword => keyword.Words)];
}
