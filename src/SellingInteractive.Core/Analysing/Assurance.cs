namespace SellingInteractive.Analysing;

/// <summary>How far a solution is proven, in the words that every view uses.</summary>
internal sealed record Assurance(SolutionStatus Status, ProofStatus Proof, Market Market)
{
    private const string ByASearch = "a search that the checker did not repeat";

    public bool IsOptimal => Status == SolutionStatus.Optimal;

    /// <summary>To follow "is" or "are", or to stand alone. <see cref="Limits"/> must go with it.</summary>
    public string Claim => IsOptimal ? "proven optimal" : "not proven optimal";

    /// <summary>For a cell of a table, which has no room for the limits.</summary>
    public string OptimalInBrief => Proof == ProofStatus.Search ? "optimal, by an unchecked search" : "proven optimal";

    /// <summary>What the checker did, as a sentence. Empty if the evidence failed.</summary>
    public string Check =>
        Proof switch
        {
            ProofStatus.Search => $"Part of the proof rests on {ByASearch}.",
            ProofStatus.Checked => $"The checker verified the {(IsOptimal ? "proof" : "bound")}.",
            _ => "",
        };

    /// <summary>What the proof leaves open, in whole sentences; empty if nothing.</summary>
    public string Limits => Joined(Proof == ProofStatus.Search ? Check : "", ScopeIn(Market));

    public static Assurance Of(Solution solution) => new(solution.Status, solution.Proof, solution.Market);

    /// <summary>What the proofs of several solutions leave open, each point once.</summary>
    public static string LimitsOf(IEnumerable<Assurance> all) =>
        Joined([
            .. all.Where(one => one.Proof == ProofStatus.Search).Take(1).Select(one => one.Check),
            .. all.Select(one => ScopeIn(one.Market)).Distinct(),
        ]);

    /// <summary>The goal utility breaks ties for revenue, which no evidence covers.</summary>
    public static string ScopeIn(Market market) =>
        market is { WholeUnits: true, Goal: Goal.Utility } ? "Only the surplus is proven, and not the revenue among ties." : "";

    /// <summary>Sentences, of which some may be empty.</summary>
    public static string Joined(params IEnumerable<string> sentences) => string.Join(' ', sentences.Where(text => text.Length > 0));

    public Reason Reason(string grounds) => new($"These prices are {Claim}.", Joined(grounds, Limits));
}
