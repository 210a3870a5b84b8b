using SellingInteractive.Checking.Validity;

namespace SellingInteractive;

/// <summary>The checker's finding.</summary>
public enum VerdictStatus
{
    /// <summary>A semi equilibrium; for prices alone, some allocation makes one.</summary>
    Valid,

    /// <summary>Not a semi equilibrium; for prices alone, no allocation makes one.</summary>
    Invalid,

    /// <summary>The time limit ended the check of prices alone or of a proof, or a proof has a step that rests on a search.</summary>
    Undecided,
}

/// <summary>The conditions that an outcome can break.</summary>
public enum ViolationKind
{
    /// <summary>A price is negative, or 0 for a product that an active buyer wants.</summary>
    BadPrice,

    /// <summary>A buyer would get more from another product, or from keeping the money.</summary>
    NotBestChoice,

    /// <summary>A buyer with a budget and a wanted product buys nothing.</summary>
    BuysNothing,

    /// <summary>A buyer with no budget or no wanted product is given one.</summary>
    IdleBuyerBuys,

    /// <summary>More of a product is bought than there is.</summary>
    Oversold,

    /// <summary>Every product has some left, in a market with no selling rule.</summary>
    NothingSoldOut,

    /// <summary>At these prices, no way to place the tied buyers oversells nothing and sells a product out.</summary>
    NoAllocationFits,

    /// <summary>A price is no whole multiple of its product's tick.</summary>
    OffTick,

    /// <summary>A price is under its product's floor.</summary>
    BelowFloor,

    /// <summary>The outcome is valid, and a step of the proof that came with it fails.</summary>
    BadProof,

    /// <summary>A price is under its product's cost.</summary>
    BelowCost,

    /// <summary>A buyer of whole units is given more than the budget pays for.</summary>
    OverBudget,

    /// <summary>A price breaks a <see cref="PriceRule"/>.</summary>
    BrokenPriceRule,
}

/// <summary>One broken condition.</summary>
public sealed record Violation
{
    internal Violation(ViolationKind kind, string? buyer, string? product, string message) =>
        (Kind, Buyer, Product, Message) = (kind, buyer, product, message);

    /// <summary>Which condition.</summary>
    public ViolationKind Kind { get; }

    /// <summary>The name of the buyer concerned, if one is.</summary>
    public string? Buyer { get; }

    /// <summary>The name of the product concerned, if one is.</summary>
    public string? Product { get; }

    /// <summary>A sentence with the names and figures.</summary>
    public string Message { get; }

    /// <summary>The price rule that is broken, if one is.</summary>
    internal PriceRule? Rule { get; init; }

    /// <summary>The message.</summary>
    public override string ToString() => Message;
}

/// <summary>Whether an outcome is a semi equilibrium, decided exactly.</summary>
public sealed class Verdict
{
    internal Verdict(Market market, VerdictStatus status, IReadOnlyList<Violation> violations, Rational? utility, bool pricesAlone) =>
        (Market, Status, Violations, Utility, PricesAlone) = (market, status, violations, utility, pricesAlone);

    /// <summary>The market that the outcome was tested against.</summary>
    public Market Market { get; }

    /// <summary>The finding.</summary>
    public VerdictStatus Status { get; }

    /// <summary>Every broken condition: those of products first, then those of buyers in the market's order.</summary>
    public IReadOnlyList<Violation> Violations { get; }

    /// <summary>The total utility of a valid outcome; else null.</summary>
    public Rational? Utility { get; }

    /// <summary>
    /// What a valid outcome reaches of the market's goal; else null. For prices alone, tied buyers are placed for that goal.
    /// </summary>
    public Rational? Value
    {
        get => field ?? Utility;
        internal init;
    }

    /// <summary>
    /// The bound that a proof file has been verified to give; else null. It equals the value if the outcome is optimal.
    /// </summary>
    public Rational? UpperBound { get; internal init; }

    internal bool PricesAlone { get; }

    /// <summary>True for a valid outcome from a proof file, whatever became of its evidence.</summary>
    internal bool HasEvidence { get; init; }

    internal bool RestsOnSearch { get; init; }

    /// <summary>On an outcome in which the checker has found no fault.</summary>
    internal static Verdict Of(Market market, Rational[] prices, Tally tally, bool pricesAlone) =>
        new(market, VerdictStatus.Valid, [], tally.Utility(prices), pricesAlone)
        {
            Value = market.Goal == Goal.Utility ? default(Rational?) : tally.Value(market, prices),
        };
}
