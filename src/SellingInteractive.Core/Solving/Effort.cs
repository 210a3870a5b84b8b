namespace SellingInteractive.Solving;

/// <summary>
/// Every threshold and effort of the solvers for whole budgets. They decide how soon an answer or a proof comes, and never whether
/// it is right. Work is in the steps of a <see cref="WorkMeter"/>, of which a core takes some hundred million a second.
/// </summary>
internal static class Effort
{
    // Groups and their stages

    /// <summary>A group's turn, so that a hard one cannot starve the others.</summary>
    public const long PerTurn = 1_000_000;

    /// <summary>The exact prices of a wider relaxation have tens of thousands of digits.</summary>
    public const int MostProductsRelaxed = 1000;

    /// <summary>Up to this many products, the relaxation is quick enough to start from.</summary>
    public const int FewProducts = 24;

    /// <summary>With this many buyers for each product, the relaxation is close to the answer.</summary>
    public const int ManyBuyersPerProduct = 50;

    /// <summary>The first shortlist around a relaxation of two products should hold about this many buyers.</summary>
    public const int FirstListedBuyers = 100;

    public const double LeastFirstReach = 3e-4;

    // The time kept back for the checks

    /// <summary>What the passes cost where most buyers are tied.</summary>
    public const double CheckSecondsPerValue = 5e-8;

    /// <summary>What the exact sums cost.</summary>
    public const double CheckSecondsPerProduct = 1e-4;

    public const double MostShareForChecks = 0.6;

    /// <summary>Checking the raises over ticks takes up to this share of a solve that ends at its limit.</summary>
    public const double ShareForCheckingRaises = 0.15;

    // Refutations

    /// <summary>Enough to write out every case of a dozen buyers.</summary>
    public const long LeastRefuting = 1_000_000;

    /// <summary>The share of the solver's own work that may go to writing out its cases.</summary>
    public const double RefutingShare = 0.25;

    /// <summary>About a second, for a proof that is to be saved.</summary>
    public const long FullRefuting = 300_000_000;

    /// <summary>A subset sum over more budgets is a search too large to repeat.</summary>
    public const int MostBudgetsRefuted = 14;

    // Ticks

    /// <summary>A tick of at least this share of its price is simply rounded up to, since there are few of them to pass.</summary>
    public const double CoarseTickShare = 1e-4;

    /// <summary>Under ticks the descent gives only a start, so it gets no more than this.</summary>
    public const long MostDescentUnderTicks = 60_000_000;

    /// <summary>A proof that takes longer is interrupted for a guess, and again each time that the work has doubled.</summary>
    public const long BeforeGuess = 10_000_000;

    /// <summary>The share of the work so far that a guess gets before it jumps higher.</summary>
    public const double GuessTurnShare = 0.1;

    public const decimal FirstGuessJump = 0.002m;

    // Searches

    /// <summary>A search's first effort, which grows while it stays undecided.</summary>
    public const long FirstSearch = 20_000;

    /// <summary>Enough tied buyers for each product that some of them can fill it exactly.</summary>
    public const int TiedBuyersToFill = 15;
}
