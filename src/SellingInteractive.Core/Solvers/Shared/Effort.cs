namespace SellingInteractive.Solvers.Shared;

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

    /// <summary>A group of two products cannot pause, so beside others it starts over with twice this time, and so on.</summary>
    public static readonly TimeSpan FirstSliceOfTwoProducts = TimeSpan.FromMilliseconds(50);

    // Shortlists, whose reach is the factor by which price ratios may move

    /// <summary>So few values are all listed.</summary>
    public const int FewValues = 500;

    public const double LeastFirstLogReach = 1e-5;
    public const double MostFirstLogReach = 0.05;
    public const double LeastLogReach = 1e-7;

    /// <summary>A wider list would leave out next to nothing.</summary>
    public const double EndlessLogReach = 20;

    /// <summary>The work of using a list, over that of making it, from which a narrower one pays.</summary>
    public const int MostListUse = 4;

    public const double ReachChange = 2;

    /// <summary>The share of its reach that a list must have left to serve another step.</summary>
    public const double LeastReachLeft = 0.25;

    /// <summary>The share of its reach that a rough ascent covers before it gives up a list, so that it makes headway.</summary>
    public const double LeastReachUsed = 0.02;

    public const int FewStepsPerList = 3;
    public const int MostStepsPerList = 50;
    public const double ReachGrowthAfterFewSteps = 3;

    // Quick answers

    /// <summary>Soft prices weigh wishes by the 8th power of their value per coin, and then by the 32nd.</summary>
    public static readonly int[] SoftSquarings = [3, 5];

    public const int SoftRounds = 6;

    /// <summary>A wish whose soft weight is under e to the minus this is left out.</summary>
    public const double SoftNegligible = 5;

    /// <summary>Neighbours share a product's excess, so a longer step than its own demand asks for arrives sooner.</summary>
    public const double SoftOvershoot = 1.5;

    public const double MostSoftImbalance = 10;

    /// <summary>A rough ascent ends after so many events in which no time passes, since rounding can make them undo each other.</summary>
    public const long EventsAtOnce = 1000;

    public const long EventsAtOncePerEdge = 20;

    /// <summary>A rough ascent that takes longer than this and a pass is interrupted for a first answer.</summary>
    public const long BeforeFirstAnswer = 25_000_000;

    /// <summary>In a hurry, prices jump by this share after a round of work, and by more after the next.</summary>
    public const double FirstHurriedJump = 0.03;

    public const double HurriedJumpGrowth = 1.5;
    public const long HurriedRound = 2_000_000;

    /// <summary>A jump calls for new shortlists, so a round also gets the work of several passes over the values.</summary>
    public const int PassesPerHurriedRound = 10;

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

    /// <summary>The moves after which a refutation first starts over, with what it has learnt.</summary>
    public const int FirstRefutingRun = 50;

    public const int DeepestRefutation = 500;

    // The descent

    /// <summary>Small falls are sought only where no larger ones are, or else two sets could take turns in tiny steps.</summary>
    public static readonly decimal[] Falls = [0.01m, 0.003m, 0.001m, 0.0002m, 0.00001m, 0];

    public const int GrowthAfterAllFalls = 3;

    /// <summary>Pricing rough choices may raise each price a second time, and so many more, before it blames near ties.</summary>
    public const int SpareRaises = 20;

    // Ticks

    /// <summary>A tick of at least this share of its price is simply rounded up to, since there are few of them to pass.</summary>
    public const double CoarseTickShare = 1e-4;

    /// <summary>Under ticks the descent gives only a start, so it gets no more than this.</summary>
    public const long MostDescentUnderTicks = 60_000_000;

    /// <summary>A proof that takes longer is interrupted for a guess, and again each time that the work has doubled.</summary>
    public const long BeforeGuess = 10_000_000;

    /// <summary>A guess costs little in so small a market.</summary>
    public const long MostValuesAlwaysGuessed = 100_000;

    /// <summary>The share of the work so far that a guess gets before it jumps higher.</summary>
    public const double GuessTurnShare = 0.1;

    public const decimal FirstGuessJump = 0.002m;
    public const decimal GuessJumpGrowth = 3;
    public const decimal MostGuessJump = 3;

    /// <summary>The common multiples of a part's ticks are explored for as long as this many searches take.</summary>
    public const int SearchesPerTickedLevel = 50;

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

    // The search for a set that fits

    /// <summary>A search's first effort, which grows while it stays undecided.</summary>
    public const long FirstSearch = 20_000;

    /// <summary>A search gets its effort once more for each so many edges.</summary>
    public const int EdgesPerSearchEffort = 200;

    /// <summary>Each way of searching first gets a turn of this much work, and the turns grow.</summary>
    public const long FirstTurn = 5_000;

    public const long FirstTurnPerEdge = 30;
    public const int TurnsForProbing = 2;
    public const int TurnsForRepair = 2;
    public const int TurnsForFilling = 4;

    /// <summary>Lets the number of buyers decide where to branch, until products have been oversold.</summary>
    public const double ConflictsAtStart = 0.1;

    /// <summary>Head counts tell little where there are more buyers than this for each product.</summary>
    public const int BuyersForHeadCounts = 4;

    /// <summary>A product's room is cut to a sum of its free budgets where they are so few.</summary>
    public const int MostBudgetsSummed = 12;

    /// <summary>From this effort on, a second search pays for its thread.</summary>
    public const long LeastForTwoSearches = 100_000;

    // The search for the least level

    /// <summary>A search over levels gets its effort once more for each so many edges.</summary>
    public const int EdgesPerLevelEffort = 20;

    /// <summary>So near the flow's bound, an exact packing is missing, and not a better place for a large buyer.</summary>
    public const double AlmostPackedShare = 2e-5;

    public const int PackingFactor = 8;

    /// <summary>A search fills products to the brim, so what it found may be far from the lowest that it could find.</summary>
    public const int TriesFurtherDown = 4;

    public const double RetreatAfterFailure = 0.3;
    public const int TriesToRaiseBound = 6;

    /// <summary>The first try to raise a bound is this share of the gap under the top.</summary>
    public const double FirstBoundShare = 0.125;

    public const int BoundEffortDivisor = 4;

    // Finders

    /// <summary>Enough tied buyers for each product that some of them can fill it exactly.</summary>
    public const int TiedBuyersToFill = 15;

    /// <summary>A product is filled from all the subsets of about so many of its buyers.</summary>
    public const int FillingCore = 20;

    public const int FillingTries = 5;

    /// <summary>Each filled product takes a frame of the stack.</summary>
    public const int MostProductsFilled = 500;

    public const int FillsWithExchanges = 2;

    /// <summary>How far chance may change the order of filling.</summary>
    public const double FillingShuffle = 0.3;

    /// <summary>An exchange between two products tries the subsets of so many buyers, and then of more.</summary>
    public const int SmallExchange = 12;

    public const int LargeExchange = 22;
    public const int RepairTries = 3;

    /// <summary>A repair weighs so many of a product's buyers for each move.</summary>
    public const int MostRepairMoves = 40;

    /// <summary>What any overselling costs a repair, as a share of the middle budget.</summary>
    public const double RepairFine = 0.3;

    public const double RepairPenaltyGrowth = 0.3;
}
