using SellingInteractive.Solvers.Budgets.ManyProducts.Auctions;
using SellingInteractive.Solvers.Budgets.ManyProducts.Choices;
using SellingInteractive.Solvers.Budgets.ManyProducts.Heuristics;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Tests.Solvers;

public class TickAuctionTests
{
    // Some values here miss a tie by just the auction's tolerance, so two roundings of one comparison disagree.
    private static readonly Market Borderline = MarketFile.Read(TestFiles.Case("ties-at-the-tolerance.market"));

    [Fact]
    public void It_ends_from_wherever_a_time_limit_could_stop_the_proof()
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(20));
        var work = new WorkMeter(Clock.Endless(patience.Token));
        var relaxed = PriceVector.Of(Borderline, Borderline.Relax().Prices);
        var start = PricedAllocation.At(new Shortlist(Borderline, relaxed.Near, 1, work.Clock), relaxed, null, work);
        var proof = new AscendingAuction<long>(start, MoneyUnit.Of(start.List), AuctionMode.Proving, work);

        do
        {
            var answer = PrimalHeuristics.FromExact(Borderline, proof.Present.Prices, proof.Present.List, work);
            Assert.True(answer.IsFeasible());
        } while (!proof.Step());
    }
}
