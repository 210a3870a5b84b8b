using SellingInteractive.Numbers;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Forecasting;

/// <summary>Prices that were fitted to a part of the sample.</summary>
/// <param name="Prices">They know nothing of the others.</param>
/// <param name="Shares">The part's.</param>
/// <param name="LeftOut">The others' share of all the weight.</param>
internal sealed record Refit(Rational[] Prices, double[] Shares, double LeftOut);

/// <summary>
/// Fits prices to the whole sample, and again to parts of it. Leaving out each fifth in turn shows how much a fit flatters itself. Random
/// halves differ from each other as much as whole samples would, and so show how firm each price is.
/// </summary>
internal sealed class Refits
{
    public const int Planned = Rounds * (FoldCount + HalvesPerRound);

    private const int Rounds = 2;
    private const int FoldCount = 5;
    private const int HalvesPerRound = 10;

    /// <summary>
    /// The exact solver's turns double in length. Its answer is mostly found in the first few, and the rest would only prove it.
    /// </summary>
    public const int TurnsOfWhole = 10;

    private const int TurnsOfPart = 4;

    /// <summary>The fit to the whole sample leaves at least the rest of the time to the others.</summary>
    private const double TimeShareOfWhole = 0.5;

    /// <summary>So each of the first folds gets its turn. One with no time would make the whole fit look like luck.</summary>
    private const double TimeShareOfPart = 0.25;

    public Refits(Survey survey, Clock clock)
    {
        var parts = Parts(survey.Weights.Length);
        var fits = new Refit?[parts.Count];
        var time = clock.Left;
        Clock Slice(double share) => clock.Slice(time == TimeSpan.MaxValue ? time : time * share);

        var wholeClock = Slice(TimeShareOfWhole);
        var taken = -2;
        var finished = 0;
        Rational[] ofWhole = [];

        // The cores take the fits in order. Without the first folds there would be no honest forecast, so they run whatever the time.
        int Work(int core, int _)
        {
            for (var next = Interlocked.Increment(ref taken); next < parts.Count; next = Interlocked.Increment(ref taken))
            {
                if (next < 0)
                {
                    ofWhole = survey.Population.Fit(survey.Shares, TurnsOfWhole, wholeClock);
                    IsCutShort = wholeClock.Expired;
                }
                else if (next < FoldCount || !clock.Expired)
                {
                    var own = Slice(TimeShareOfPart);
                    var refit = Fit(survey, parts[next].IsIn, own);
                    var isWhole = !own.Expired;
                    fits[next] = isWhole || next < FoldCount ? refit : null;
                    clock.Report($"refit {Interlocked.Add(ref finished, isWhole ? 1 : 0)} of {Planned}");
                }
            }

            return core;
        }

        clock.Report("fitting prices");
        Blocks.Map(Environment.ProcessorCount, 1, Work);
        Prices = ofWhole;
        Count = finished;
        Folds = [.. fits.Where((_, part) => parts[part].IsFold).OfType<Refit>()];
        Halves = [.. fits.Where((_, part) => !parts[part].IsFold).OfType<Refit>()];
        IsCutShort |= Count < Planned;
    }

    /// <summary>For the whole sample.</summary>
    public Rational[] Prices { get; }

    public IReadOnlyList<Refit> Folds { get; }

    public IReadOnlyList<Refit> Halves { get; }

    /// <summary>How many ran to their end.</summary>
    public int Count { get; }

    public bool IsCutShort { get; private set; }

    private static Refit Fit(Survey survey, Func<int, bool> isIn, Clock clock)
    {
        double[] weights = [.. survey.Weights.Select((weight, respondent) => isIn(respondent) ? weight : 0)];
        var shares = survey.SharesOf(weights);
        return new Refit(survey.Population.Fit(shares, TurnsOfPart, clock), shares, 1 - (weights.Sum() / survey.Weights.Sum()));
    }

    private static List<(bool IsFold, Func<int, bool> IsIn)> Parts(int respondents)
    {
        var random = new SplitMix(1);
        List<(bool, Func<int, bool>)> parts = [];
        void Divide(int count, bool isFold)
        {
            int[] places = [.. Enumerable.Range(0, respondents)];
            random.Shuffle(places);
            parts.AddRange(
                Enumerable.Range(0, count).Select(left => (isFold, (Func<int, bool>)(respondent => places[respondent] % count != left)))
            );
        }

        for (var round = 0; round < Rounds; round++)
        {
            Divide(FoldCount, isFold: true);
            for (var pair = 0; pair < HalvesPerRound / 2; pair++)
            {
                Divide(2, isFold: false);
            }
        }

        return parts;
    }
}
