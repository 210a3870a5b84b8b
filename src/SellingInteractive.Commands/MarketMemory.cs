using SellingInteractive.Input;

namespace SellingInteractive.Commands;

/// <summary>
/// What is remembered of one market. The rule: only a solve or a recommendation sets its answer, and every other command is a question.
/// Until the first solve, the solution that a question found last stands in.
/// </summary>
internal sealed class MarketMemory(Market market)
{
    private bool _hasHadSolve;
    private Solution? _underOwnRules;

    public Market Market { get; private set; } = market;

    /// <summary>The rule options that have become part of the market, in the order in which they did.</summary>
    public IReadOnlyList<string> KeptOptions { get; private set; } = [];

    public Solution? Solution { get; private set; }

    /// <summary>Null unless it is later than any solve. Questions are then about it.</summary>
    public Forecast? Recommendation { get; private set; }

    /// <summary>The rule options of that answer; or until there is one, those of the market that had this name before.</summary>
    public IReadOnlyList<string> LastOptions { get; private set; } = [];

    private Market? Answered => Recommendation?.Market ?? Solution?.Market;

    /// <summary>For a market that takes this one's name.</summary>
    public MarketMemory ReplacedBy(Market successor) => new(successor) { LastOptions = [.. KeptOptions.Union(LastOptions)] };

    /// <summary>The market under a command's own rule options, and no others.</summary>
    public Variant Under(SellingRules rules, IReadOnlyList<string> options) =>
        new(this, options.Count == 0 ? Market : rules.ApplyTo(Market), KeptOptions, options) { LeftOut = [.. LastOptions.Except(options)] };

    /// <summary>The same, but a command with no rule options goes on under those of the solution.</summary>
    public Variant Continued(SellingRules rules, IReadOnlyList<string> options) =>
        options.Count == 0 && Answered is not null && LastOptions.Count > 0
            ? new(this, Answered, KeptOptions, LastOptions) { IsContinued = true }
            : Under(rules, options);

    public void NoteSolve(Solution solution, IReadOnlyList<string> options)
    {
        _hasHadSolve = true;
        Solution = solution;
        Recommendation = null;
        LastOptions = options;
        NoteAnswer(solution, options);
    }

    public void NoteRecommendation(Forecast recommendation, IReadOnlyList<string> options)
    {
        _hasHadSolve = true;
        Recommendation = recommendation;
        LastOptions = options;
    }

    public void NoteAnswer(Solution solution, IReadOnlyList<string> options)
    {
        _underOwnRules = HaveSameRules(solution.Market, Market) ? solution : _underOwnRules;
        if (!_hasHadSolve)
        {
            Solution = solution;
            LastOptions = options;
        }
    }

    /// <summary>Makes the options of the last solve part of the market.</summary>
    public void Keep()
    {
        Market = Answered!;
        KeptOptions = [.. KeptOptions.Except(LastOptions), .. LastOptions];
        LastOptions = [];
        _underOwnRules = SolutionOf(Market);
    }

    /// <summary>A solution with the very supplies and rules of <paramref name="variant"/>, which saves solving it again.</summary>
    public Solution? SolutionOf(Market variant) =>
        Array.Find([Solution, _underOwnRules], known => known is not null && HaveSameRules(known.Market, variant));

    /// <summary>The recommendation, if it has the very supplies and rules of <paramref name="variant"/>.</summary>
    public Forecast? RecommendationOf(Market variant) => Recommendation is { } known && HaveSameRules(known.Market, variant) ? known : null;

    private static bool HaveSameRules(Market one, Market other) =>
        one.KeepMoney == other.KeepMoney
        && one.Goal == other.Goal
        && one.Products.SequenceEqual(other.Products)
        && one.PriceRules.SequenceEqual(other.PriceRules)
        && one.Terms.SameAs(other.Terms, one.BuyerCount);
}
