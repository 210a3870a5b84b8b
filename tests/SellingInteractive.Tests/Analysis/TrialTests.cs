using CsCheck;
using static SellingInteractive.Tests.Samples;

namespace SellingInteractive.Tests.Analysing;

public class TrialTests
{
    [Fact]
    public void A_price_that_is_rounded_down_oversells_and_the_switcher_is_named()
    {
        var trial = Rides.Try(Prices(("van", 4.26)));

        Assert.Equal<Rational>([3.2, 4.26], trial.Products.Select(product => product.Price));
        Assert.Equal([(6.25, false), (28 / (Rational)4.26, true)], trial.Products.Select(product => (product.Demand, product.Oversold)));
        Assert.Equal([("cy", "Sedan", "Van")], trial.Switches.Select(buyer => (buyer.Name, buyer.From, buyer.To)));
        Assert.Contains("These prices oversell Van by 31.5%.", trial.ToText());
        Assert.Matches(@"1 buyer would switch\n(?s:.*)cy +12 +Sedan +Van", trial.ToText());
    }

    [Fact]
    public void Safe_prices_show_their_sales_beside_the_optimum()
    {
        var trial = Untied.Try(Prices(("A", 4), ("B", 2.5)));

        Assert.Equal<Rational>([78, 70], [trial.Utility, trial.Revenue]);
        Assert.Contains("Nothing is oversold.", trial.ToText());
        Assert.Contains("total utility would be 78, against 100 in the optimum (-22%).", trial.ToText().Unwrapped());
        Assert.Contains("Nobody would switch.", trial.ToText());
    }

    [Fact]
    public void Tied_buyers_stay_where_the_optimum_has_them_if_they_fit() => Assert.Empty(Greedy.Try(Prices(("A", 3), ("B", 3))).Switches);

    [Fact]
    public void Buyers_who_keep_money_may_walk_away_and_a_broken_rule_is_a_warning()
    {
        var trial = Keeping.WithTick(0.5).Try(Prices(("Tea", 3.6)));

        Assert.Equal([("bob", "Tea", null)], trial.Switches.Select(buyer => (buyer.Name, buyer.From, buyer.To)));
        Assert.Equal<Rational>([50, 18], [trial.Utility, trial.Revenue]);
        Assert.Contains("off its tick of 0.5", trial.ToText());
    }

    [Theory]
    [InlineData("Vann", 1, "did you mean 'Van'")]
    [InlineData("Van", 0, "'Van' has price 0")]
    [InlineData("Van", -1, "negative price")]
    [InlineData("SEDAN", 1, "has two prices")]
    public void A_faulty_price_is_refused(string product, int price, string cause) =>
        Assert.Contains(cause, Assert.Throws<MarketException>(() => Rides.Try(Prices(("Sedan", 3), (product, price)))).Message);

    [Fact]
    public void A_tried_price_is_shown_in_full() =>
        Assert.Matches(@"Van +4\.266666 .* oversold by 31\.3% +4\.26667", Rides.Try(Prices(("Van", 4.266666))).ToText());

    [Fact]
    public void Nothing_is_oversold_exactly_when_some_placement_of_the_tied_buyers_fits()
    {
        var fitting = 0;
        Gen.Select(Gen.Int[1, 9].Array[5], Gen.Int[1, 20], Gen.Int[1, 20])
            .ForAll(200, sample =>
            {
                var (budgets, first, second) = sample;
                var market = SmallMarkets.AllTied([first, second], budgets.Select(budget => (Rational)budget));
                var sums = budgets.Aggregate((IEnumerable<int>)[0], (known, budget) => known.Concat(known.Select(sum => sum + budget)));
                var fits = sums.Any(sum => sum <= first && budgets.Sum() - sum <= second);

                var trial = market.Try(Prices(("P1", 1), ("P2", 1)));

                Assert.Equal(fits, !trial.Products.Any(product => product.Oversold));
                Assert.True(trial.IsDecided);
                fitting += fits ? 1 : 0;
            });

        Assert.InRange(fitting, 30, 170);
    }
}
