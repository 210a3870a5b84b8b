using SellingInteractive.Checking.Validity;
using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Results;

namespace SellingInteractive;

/// <summary>Whether a solution is known to be the best.</summary>
public enum SolutionStatus
{
    /// <summary>It passes the checker; a better one may exist, up to <see cref="Solution.UpperBound"/>.</summary>
    Feasible,

    /// <summary>Proven: no valid outcome reaches more of the goal.</summary>
    Optimal,
}

/// <summary>How far the checker has verified the reason for a solution's bound.</summary>
public enum ProofStatus
{
    /// <summary>Every step, apart from the solver and in exact arithmetic.</summary>
    Checked,

    /// <summary>Every step but for a search that is too large to repeat.</summary>
    Search,

    /// <summary>The solver's reason was wrong, which is a fault in this library. The bound is a crude one that needs none.</summary>
    Failed,
}

/// <summary>Prices and an allocation that have passed the checker, with a proven bound on how much better any could be.</summary>
public sealed class Solution
{
    private readonly Rational[] _prices;
    private readonly SolveOptions _options;

    /// <summary>The value is what the tally reaches of the market's goal.</summary>
    internal Solution(Market market, SolveOptions options, Answer answer, Tally tally, Rational value, Certificate certificate)
    {
        Market = market;
        Method = options.Method;
        Epsilon = options.Epsilon;
        Allotment = answer.Allotment;
        Relaxation = answer.Relaxation;
        Steps = answer.Steps;
        _prices = answer.Prices;
        _options = options with { Neighbours = [], Progress = null };
        Answer = answer;
        Tally = tally;
        Value = value;
        Utility = Goal == Goal.Utility ? value : tally.Utility(_prices);
        Certificate = certificate;
        var endedEarly = answer.ReachedTimeLimit && Value != UpperBound;
        WasStopped = endedEarly && options.Stop.IsCancellationRequested;
        ReachedTimeLimit = endedEarly && !WasStopped;
        Revenue = Rational.Sum(tally.Revenue);
        var unspent = PartSpends.Select(part => market.Budgets[part.Key] - part.Value);
        Surplus =
            market.WholeUnits ? Utility
            : market.KeepMoney ? Utility - (Revenue + tally.WalkedAway + Rational.Sum(unspent))
            : default(Rational?);
        Sale SaleOf(Product product, int index) =>
            new(product, _prices[index], tally.Sold(index, _prices[index]), tally.Revenue[index], tally.Buyers[index]);
        Products = market.Products.Select(SaleOf).ToList().AsReadOnly();
    }

    /// <summary>The market that was solved.</summary>
    public Market Market { get; }

    /// <summary>The method that found it.</summary>
    public Method Method { get; }

    /// <summary>Optimal exactly when the value equals the proven bound.</summary>
    public SolutionStatus Status => Value == UpperBound && Proof != ProofStatus.Failed ? SolutionStatus.Optimal : SolutionStatus.Feasible;

    /// <summary>How far the reason for <see cref="UpperBound"/> was verified.</summary>
    public ProofStatus Proof => Certificate.Proof;

    /// <summary>What was maximised. The status, the bound and the gap are about it.</summary>
    public Goal Goal => Market.Goal;

    /// <summary>What the solution reaches of its goal: the utility, the revenue or the profit.</summary>
    public Rational Value { get; }

    /// <summary>The sum of all buyers' utilities. With whole units that is their surplus.</summary>
    public Rational Utility { get; }

    /// <summary>The money that all buyers pay the seller.</summary>
    public Rational Revenue { get; }

    /// <summary>The revenue less the cost of what is sold.</summary>
    public Rational Profit => Market.HasCosts ? Tally.Profit(Market, _prices) : Revenue;

    /// <summary>With whole units or kept money, how far what buyers get is worth more to them than they pay; else null.</summary>
    public Rational? Surplus { get; }

    /// <summary>No valid outcome of this market reaches more of the goal.</summary>
    public Rational UpperBound => Certificate.Bound;

    /// <summary>UpperBound / Value − 1: the most that a better solution could add, as a share. Infinite if only the value is 0.</summary>
    public double Gap =>
        Value == UpperBound ? 0
        : Value.IsZero ? double.PositiveInfinity
        : Shortened.Change(Value, UpperBound).ToDouble();

    /// <summary>True when the time limit ended the search, so more time may improve the answer or the bound.</summary>
    public bool ReachedTimeLimit { get; }

    /// <summary>True when <see cref="SolveOptions.Stop"/> ended the search before it had a proof.</summary>
    public bool WasStopped { get; }

    /// <summary>
    /// The equilibrium if buyers could split their budgets. It keeps floors and kept money, and ignores ticks. Null with whole units,
    /// when the time ran out first, or when the market is too wide for it.
    /// </summary>
    public Relaxation? Relaxation { get; }

    /// <summary>Each product's price and sales, in the market's order.</summary>
    public IReadOnlyList<Sale> Products { get; }

    /// <summary>What each buyer gets, in the market's order. A counted buyer has an entry for each choice made.</summary>
    public IReadOnlyList<Purchase> Buyers =>
        new LazyList<Purchase>(Entries.Count, entry => new Purchase(this, Entries[entry].Row, Entries[entry].Portion));

    /// <summary>
    /// The path of <see cref="Method.Iterative"/>, one pass after the other; empty for other methods. A pass of over 2,000 steps is
    /// thinned evenly.
    /// </summary>
    public IReadOnlyList<IterativeStep> Steps { get; }

    internal Answer Answer { get; }

    internal Tally Tally { get; }

    internal Allotment Allotment { get; }

    /// <summary>What one view of it may spend on trying other prices. It follows the time limit.</summary>
    internal TimeSpan ViewTime => ViewTimes.After(_options.TimeLimit);

    /// <inheritdoc cref="Allotment.Choices"/>
    internal short[] Choices => Allotment.Choices;

    /// <summary>What a buyer chooses, gets and pays at these prices.</summary>
    internal BuyerDemand BuyerDemand => field ??= BuyerDemand.At(Market, _prices, Tally);

    /// <summary><see cref="Buyers"/> in floating point, for a quick pass over all of them.</summary>
    internal IEnumerable<PurchaseLine> Lines => BuyerDemand.Lines(Allotment);

    /// <summary>By row, what each buyer pays who buys something and still keeps some money.</summary>
    internal IReadOnlyDictionary<int, Rational> PartSpends => Tally.PartSpends;

    internal Rational Epsilon { get; }

    internal Certificate Certificate { get; }

    private IReadOnlyList<(int Row, Portion Portion)> Entries => field ??= Allotment.Entries(Market);

    /// <summary>The price of one unit of the named product.</summary>
    /// <exception cref="MarketException">No product has that name.</exception>
    public Rational Price(string product) => Product(product).Price;

    /// <summary>The price and sales of the named product.</summary>
    /// <exception cref="MarketException">No product has that name.</exception>
    public Sale Product(string name) => Products[Market.ProductIndex(name)];

    /// <summary>
    /// What the named buyer gets. For counted buyers who choose differently, the first of their entries in <see cref="Buyers"/>.
    /// </summary>
    /// <exception cref="MarketException">No buyer has that name.</exception>
    public Purchase Buyer(string name) => new(this, Market.BuyerIndex(name));

    /// <summary>With another valid outcome, under the same bound.</summary>
    internal Solution With(Answer answer, Tally tally, Rational value) => new(Market, _options, answer, tally, value, Certificate);

    /// <summary>The status, the goal and the prices on one line.</summary>
    public override string ToString() =>
        $"{Market.Name}: {(Status == SolutionStatus.Optimal ? "optimal" : "feasible")}, "
        + $"{GoalNames.Of(Goal)} {RationalText.Nearest(Value)}, "
        + string.Join(", ", Products.Select(sale => $"{sale.Name} at {RationalText.Nearest(sale.Price)}"));
}
