using SellingInteractive.Checking;
using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Results;

namespace SellingInteractive;

/// <summary>Whether a solution is known to be the best.</summary>
public enum SolutionStatus
{
    /// <summary>It passes the checker; a better one may exist, up to <see cref="Solution.UpperBound"/>.</summary>
    Feasible,

    /// <summary>Proven: no semi equilibrium has a greater total utility.</summary>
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
    internal Solution(Market market, SolveOptions options, Answer answer, Tally tally, Rational utility, Certificate certificate)
    {
        (Market, Method, Epsilon) = (market, options.Method, options.Epsilon);
        (Choices, Relaxation, Steps) = (answer.Choices, answer.Relaxation, answer.Steps);
        Utility = utility;
        Certificate = certificate;
        var endedEarly = answer.ReachedTimeLimit && Utility != UpperBound;
        (WasStopped, PartSpends) = (endedEarly && options.Stop.IsCancellationRequested, tally.PartSpends);
        ReachedTimeLimit = endedEarly && !WasStopped;
        Revenue = Rational.Sum(tally.Revenue);
        var unspent = PartSpends.Select(part => market.Budgets[part.Key] - part.Value);
        Surplus = market.KeepMoney ? Utility - (Revenue + tally.WalkedAway + Rational.Sum(unspent)) : default(Rational?);
        Products = market
            .Products.Select((product, index) => new Sale(product, answer.Prices[index], tally.Revenue[index], tally.Buyers[index]))
            .ToList()
            .AsReadOnly();
    }

    /// <summary>The market that was solved.</summary>
    public Market Market { get; }

    /// <summary>The method that found it.</summary>
    public Method Method { get; }

    /// <summary>Optimal exactly when the utility equals the proven bound.</summary>
    public SolutionStatus Status => Utility == UpperBound && Proof != ProofStatus.Failed ? SolutionStatus.Optimal : SolutionStatus.Feasible;

    /// <summary>How far the reason for <see cref="UpperBound"/> was verified.</summary>
    public ProofStatus Proof => Certificate.Proof;

    /// <summary>The sum of all buyers' utilities.</summary>
    public Rational Utility { get; }

    /// <summary>The money that all buyers pay.</summary>
    public Rational Revenue { get; }

    /// <summary>Where buyers keep money, how far what they buy is worth more to them than they pay; else null.</summary>
    public Rational? Surplus { get; }

    /// <summary>No semi equilibrium of this market has a greater total utility.</summary>
    public Rational UpperBound => Certificate.Bound;

    /// <summary>UpperBound / Utility − 1: the most that a better solution could add, as a share.</summary>
    public double Gap => Shortened.Change(Utility, UpperBound).ToDouble();

    /// <summary>True when the time limit ended the search, so more time may improve the answer or the bound.</summary>
    public bool ReachedTimeLimit { get; }

    /// <summary>True when <see cref="SolveOptions.Stop"/> ended the search before it had a proof.</summary>
    public bool WasStopped { get; }

    /// <summary>
    /// The equilibrium if buyers could split their budgets. It keeps floors and kept money, and ignores ticks. Null only when the time
    /// ran out first, or the market is too wide for it.
    /// </summary>
    public Relaxation? Relaxation { get; }

    /// <summary>Each product's price and sales, in the market's order.</summary>
    public IReadOnlyList<Sale> Products { get; }

    /// <summary>What each buyer gets, in the market's order.</summary>
    public IReadOnlyList<Purchase> Buyers => new LazyList<Purchase>(Choices.Length, row => new Purchase(this, row));

    /// <summary>
    /// The path of <see cref="Method.Iterative"/>, one pass after the other; empty for other methods. A pass of over 2,000 steps is
    /// thinned evenly.
    /// </summary>
    public IReadOnlyList<IterativeStep> Steps { get; }

    /// <summary>Each buyer's product index, or <see cref="Market.NoProduct"/>.</summary>
    internal short[] Choices { get; }

    /// <summary>By row, what each buyer pays who buys something and still keeps some money.</summary>
    internal IReadOnlyDictionary<int, Rational> PartSpends { get; }

    internal Rational Epsilon { get; }

    internal Certificate Certificate { get; }

    /// <summary>The price of one unit of the named product.</summary>
    /// <exception cref="MarketException">No product has that name.</exception>
    public Rational Price(string product) => Product(product).Price;

    /// <summary>The price and sales of the named product.</summary>
    /// <exception cref="MarketException">No product has that name.</exception>
    public Sale Product(string name) => Products[Market.ProductIndex(name)];

    /// <summary>What the named buyer gets.</summary>
    /// <exception cref="MarketException">No buyer has that name.</exception>
    public Purchase Buyer(string name) => new(this, Market.BuyerIndex(name));

    /// <summary>The status, utility and prices on one line.</summary>
    public override string ToString() =>
        $"{Market.Name}: {(Status == SolutionStatus.Optimal ? "optimal" : "feasible")}, utility {RationalText.Nearest(Utility)}, "
        + string.Join(", ", Products.Select(sale => $"{sale.Name} at {RationalText.Nearest(sale.Price)}"));
}
