namespace SellingInteractive.Commands;

/// <summary>A market as one command takes it. Each option is one use of a flag, as it would be typed.</summary>
/// <param name="Memory">The market without the options.</param>
/// <param name="Market">The market under them.</param>
/// <param name="KeptOptions">Those that were part of the market already.</param>
/// <param name="Options">Those on top.</param>
internal sealed record Variant(MarketMemory Memory, Market Market, IReadOnlyList<string> KeptOptions, IReadOnlyList<string> Options)
{
    /// <summary>True where the options are the last solution's, and not the command's own.</summary>
    public bool IsContinued { get; init; }

    /// <summary>The options of the last solution that do not hold here.</summary>
    public IReadOnlyList<string> LeftOut { get; init; } = [];

    public Solution? KnownSolution => Memory.SolutionOf(Market);

    public Forecast? KnownRecommendation => Memory.RecommendationOf(Market);

    public void NoteAnswer(Solution solution) => Memory.NoteAnswer(solution, Options);
}
