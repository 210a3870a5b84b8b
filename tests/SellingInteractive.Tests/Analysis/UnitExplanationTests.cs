using SellingInteractive.Analysing;
using SellingInteractive.Model;
using static SellingInteractive.Tests.Samples;

namespace SellingInteractive.Tests.Analysing;

public sealed class UnitExplanationTests
{
    private static readonly Market Rooms = MarketText.Parse(
        """
        buyers want whole units
        tick 1
        product Room supply 2
        product Cot supply 5
        buyer ann values Room 300
        buyer bob values Room 200
        buyer cy values Room 190, Cot 20
        """
    );

    [Fact]
    public void The_buyer_who_holds_a_least_price_up_is_named()
    {
        var text = Rooms.WithGoal(Goal.Utility).Solve().Explain().ToString();

        Assert.Contains("The price of Room is held up by cy. At 170 it sells all 2. A tick less, 169, would draw them to it", text);
        Assert.Contains("Cot is at its least allowed price.", text);
    }

    [Fact]
    public void Every_least_price_is_at_its_lowest_tick_or_has_a_named_buyer() =>
        Assert.All(Enumerable.Range(0, 300), seed =>
            Assert.DoesNotMatch(@"room to fall|held up by \.", UnitMarkets.Random(seed).Solve().Explain().ToString())
        );

    [Fact]
    public void A_price_that_earns_most_comes_with_a_tick_more_its_range_and_one_more_unit()
    {
        var text = Rooms.Solve().ExplainProduct("Room").ToString();

        Assert.Contains("Room at 200 sells all 2 and earns 400. A tick more, 201, would lose 199: bob would leave it.", text);
        Assert.Contains("From 198 to 200, nothing is oversold and the revenue stays within 1% of the best.", text);
        Assert.Contains("One more unit of stock would earn 150.", text);
    }

    [Fact]
    public void With_no_time_left_the_ranges_stay_and_the_missing_solves_are_told_once()
    {
        var text = Rooms.Solve().Explain(new SolveOptions { TimeLimit = TimeSpan.Zero }).ToString();

        Assert.Contains("From 198 to 200,", text);
        Assert.Single(text.Split('\n'), "The worth of more stock is left out. The time limit came first.");
    }

    [Theory]
    [InlineData(Goal.Revenue)]
    [InlineData(Goal.Profit)]
    public void Tries_and_ranges_of_one_price_agree_with_exhaustive_search(Goal goal) => Assert.All(Enumerable.Range(0, 150), seed =>
        {
            var solution = UnitMarkets.Random(seed, goal).Solve();
            var probe = new PriceProbe(solution, default);
            var product = solution.Market.Products[0];
            Rational? Earnings(Rational price) =>
                UnitBruteForce.At(solution.Market, probe.PricesWith((0, price))) is { } totals
                    ? goal.Pick(totals.Utility, totals.Revenue, totals.Profit)
                    : default(Rational?);

            var range = PriceRange.Of(probe, 0, mostTries: 100);

            var tick = product.Tick.Value;
            var end = range.High + tick ?? Rational.Max(probe.Solution.Market.HighestValues[0], solution.Products[0].Price) + tick;
            for (var price = Rational.Max(range.Low - tick, product.LeastPrice); price <= end; price += tick)
            {
                var response = probe.At((0, price));
                Assert.Equal(Earnings(price), response.Fits ? response.Earnings : default(Rational?));
                Assert.Equal(price >= range.Low && !(price > range.High), Earnings(price) >= solution.Value * 0.99m);
            }
        });

    [Fact]
    public void A_product_whose_cost_is_above_every_value_sells_nothing_and_the_answer_says_why()
    {
        var solution = Rooms.WithCost("Cot", 25).Solve();

        const string Why = "Cot sells nothing. Its cost, 25, is above every value: nobody would pay more than 20.";
        Assert.Contains(Why, OneLine(solution.ToText()));
        Assert.Contains(Why, solution.Explain().ToString());
    }

    [Fact]
    public void Goals_are_compared_by_what_the_seller_gains_and_the_buyers_lose()
    {
        var comparison = Rooms.Compare();

        Assert.Equal([Goal.Utility, Goal.Revenue], comparison.ByGoal.Select(solution => solution.Goal));
        Assert.Contains("the seller gains 80 of revenue, and the buyers lose 80 of surplus.", OneLine(comparison.ToText()));
    }

    [Fact]
    public void A_sweep_of_a_cost_follows_the_profit()
    {
        var sweep = Rooms.SweepCost("Room", 0, 250, steps: 2);

        Assert.Equal<Rational>([420, 195, 70], sweep.Points.Select(point => point.Profit));
        Assert.Contains("the price of Room goes from 200 to 300, and profit goes from 420 to 70.", OneLine(sweep.ToText()));
    }

    [Fact]
    public void A_tick_that_equal_buyers_chase_past_their_values_is_said_to_cost()
    {
        var market = MarketText.Parse(
            """
            buyers want whole units
            goal utility
            tick 1
            product A supply 1
            product B supply 1
            buyer twins count 2 values A 10.5, B 10
            """
        );

        var text = market.Solve().Explain(new SolveOptions()).ToString();

        Assert.Contains("The tick has a cost. Some values lie between two ticks. A tick of 0.10 would add 20 to the total surplus.", text);
    }

    [Fact]
    public void A_buyer_is_told_their_surplus_and_where_they_would_switch()
    {
        var text = Rooms.WithGoal(Goal.Utility).Solve().Explain("bob").ToString();

        Assert.Contains("bob buys Room. They would pay up to 200 for Room and it costs 170, so they keep a surplus of 30.", text);
        Assert.Contains("They would leave Room if its price rose above 200.", text);
    }

    [Fact]
    public void A_trial_that_oversells_gives_the_demand_and_first_come_first_served()
    {
        var trial = Rooms.WithGoal(Goal.Utility).Try(Prices(("Room", 100), ("Cot", 30)));

        Assert.Equal(3, trial.Products[0].Demand);
        Assert.Contains("These prices oversell Room by 50%. Sold first come, first served, as the mean of", OneLine(trial.ToText()));
        Assert.Contains("\"turnedAway\": 1, \"sold\": [2, 0]", trial.ToJson());
    }

    [Fact]
    public void The_switches_of_a_trial_account_for_every_change_in_demand() => Assert.All(Enumerable.Range(0, 200), seed =>
        {
            var market = UnitMarkets.Random(seed);

            var trial = market.Try(Prices(("P0", market.Products[0].Tick.Value * (seed % 5))));

            Rational Units(Func<BuyerSwitch, bool> pick) =>
                Rational.Sum(trial.Switches.Where(pick).Select(move => (Rational)move.Count * market.Buyer(move.Name).Units));
            Assert.All(trial.Products.Zip(trial.Optimum.Products), pair =>
                Assert.Equal(
                    pair.First.Demand - pair.Second.Sold,
                    Units(move => move.To == pair.First.Name) - Units(move => move.From == pair.First.Name)
                )
            );
        });
}
