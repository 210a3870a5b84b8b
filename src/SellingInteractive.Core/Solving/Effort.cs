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

    // Quick answers

    /// <summary>Soft prices weigh wishes by the 8th power of their value per coin, and then by the 32nd.</summary>
    public static readonly int[] SoftSquarings = [3, 5];

    public const int SoftRounds = 6;

    /// <summary>A rough ascent that takes longer than this and a pass is interrupted for a first answer.</summary>
    public const long BeforeFirstAnswer = 25_000_000;

    /// <summary>In a hurry, prices jump by this share after a round of work, and by half as much again after the next.</summary>
    public const double FirstHurriedJump = 0.03;

    public const long HurriedRound = 2_000_000;

    /// <summary>A larger market has no time to be balanced once its limit has passed.</summary>
    public const long MostValuesBalanced = 10_000_000;

    /// <summary>The work after which an auction over fine ticks doubles its least rise.</summary>
    public const long AuctionRound = 1_000_000;

    /// <summary>The logarithm of the rise that an auction's first shortlist covers.</summary>
    public const double FirstAuctionReach = 0.05;

    public const double AuctionReachGrowth = 1.2;

    // The time kept back for the checks

    /// <summary>What the passes cost where most buyers are tied.</summary>
    public const double CheckSecondsPerValue = 5e-8;

    /// <summary>What the exact sums cost.</summary>
    public const double CheckSecondsPerProductSquared = 1e-8;

    /// <summary>So much of the checks may run past the limit, since a short search is worth more.</summary>
    public const double GraceSeconds = 0.03;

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

    // Chases, in which products push each other up tick by tick

    /// <summary>The raises after which the ascent looks for a chase.</summary>
    public const int FirstChaseWatch = 32;

    public const int LongestChaseWatch = 2048;

    /// <summary>A chase at a lower price ends soon by itself.</summary>
    public const int LeastTicksInChase = 500;

    /// <summary>How many ticks the prices in a chase may stray from their simple ratio.</summary>
    public const int ChaseTicksApart = 4;

    /// <summary>The search for a set among them may try every subset.</summary>
    public const int MostProductsInChase = 30;

    /// <summary>Fewer strides are as quickly taken one by one.</summary>
    public const int LeastChaseSkip = 8;

    public const long ChaseSearch = 300_000;

    // Searches

    /// <summary>A search's first effort, which grows while it stays undecided.</summary>
    public const long FirstSearch = 20_000;

    /// <summary>Enough tied buyers for each product that some of them can fill it exactly.</summary>
    public const int TiedBuyersToFill = 15;
}
