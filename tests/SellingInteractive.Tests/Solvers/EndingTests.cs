using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Tests.Solvers;

/// <summary>Wherever the time runs out, a solve ends soon after, with a valid answer and a true bound.</summary>
public class EndingTests
{
    /// <summary>Longer searches are cut at every look up to this, and then at ever wider steps.</summary>
    private const int LooksTriedEach = 60;

    /// <summary>The cap on work: a search that is still looking at the clock so long after its end does not heed it.</summary>
    private const int MostLooksAfterTheEnd = 2_000;

    [Theory]
    [InlineData(0)]
    [InlineData(64)]
    public void Spent_budgets_end_at_every_look(int first)
    {
        foreach (var seed in Enumerable.Range(first, 64))
        {
            EndsAtEveryLook(CrossedMarkets.Draw(seed, products: 2 + (seed % 5), buyers: 6 + (seed % 17)));
        }
    }

    [Theory]
    [InlineData(Goal.Utility)]
    [InlineData(Goal.Revenue)]
    [InlineData(Goal.Profit)]
    public void Whole_units_end_at_every_look(Goal goal)
    {
        foreach (var seed in Enumerable.Range(0, 60))
        {
            EndsAtEveryLook(UnitMarkets.Random(seed, goal, size: 2));
        }
    }

    [Fact]
    public void Ties_at_the_auctions_tolerance_end_at_every_look() =>
        EndsAtEveryLook(MarketFile.Read(TestFiles.Case("ties-at-the-tolerance.market")));

    private static void EndsAtEveryLook(Market market)
    {
        var (longest, looks) = SolveWithin(market, 3_000);
        for (var last = 0L; last < Math.Min(looks, 3_000); last += 1 + (last / LooksTriedEach * last / 4))
        {
            var (cut, taken) = SolveWithin(market, last);
            var place = $"at look {last} of\n{market.ToMarketText()}";
            Assert.True(taken - last <= MostLooksAfterTheEnd, $"{taken - last} more looks {place}");
            Assert.True(cut.Proof != ProofStatus.Failed, $"{cut.Certificate.Fault} {place}");
            Assert.True(cut.UpperBound >= longest.Value && cut.Value <= longest.UpperBound, place);
        }
    }

    // A loop that never looks would hang the test, so the solve has a thread of its own.
    private static (Solution Solution, long Looks) SolveWithin(Market market, long most)
    {
        var looks = new LookLimit(most);
        var clock = new Clock(Timeout.InfiniteTimeSpan, null, default) { Looks = looks };
        var solving = Task.Factory.StartNew(() => Pricing.Solve(market, new SolveOptions(), clock), TaskCreationOptions.LongRunning);
        Assert.True(solving.Wait(TimeSpan.FromMinutes(2)), $"no end after look {most} of\n{market.ToMarketText()}");
        return (solving.Result, looks.Count);
    }
}
