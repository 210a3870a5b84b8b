using SellingInteractive.Certifying;
using SellingInteractive.Checking.Validity;
using SellingInteractive.Numbers;

namespace SellingInteractive.Tests.Checking;

public class UnitCheckerTests
{
    private static readonly Market Inn = MarketText.Parse(
        """
        buyers want whole units
        goal utility
        tick 1
        product Room supply 3 cost 2
        product Suite supply 1 floor 4
        buyer ann values Room 9, Suite 12
        buyer pair units 2 budget 14 values Room 10, Suite 30
        buyer idle
        """
    );

    [Theory]
    [InlineData(5, 8, "Room Room -", "")]
    [InlineData(5, 8, "Suite Room -", "")]
    [InlineData(9, 12, "- - -", "")]
    [InlineData(-1, 8, "Room Room -", "BadPrice: 'Room' has the negative price")]
    [InlineData(1, 8, "Room Room -", "BelowCost: 'Room' has price 1, under its cost of 2.")]
    [InlineData(4.5, 8, "Room Room -", "OffTick: 'Room' has price 4.5")]
    [InlineData(5, 7, "Suite Suite -", "Oversold: 'Suite' is oversold: buyers take 3, and the supply is 1.")]
    [InlineData(5, 8, "- Room -", "BuysNothing: 'ann' buys nothing, but would gain 4 a unit from 'Room'.")]
    [InlineData(5, 9, "Suite Room -", "NotBestChoice: 'ann' gains 3 a unit from 'Suite', and would switch to 'Room' for 4.")]
    [InlineData(10, 13, "Room - -", "NotBestChoice: 'ann' would pay at most 9 for 'Room', and its price is 10.")]
    [InlineData(8, 12, "Room Room -", "OverBudget: 'pair' would pay 16 for 'Room', and has a budget of 14.")]
    [InlineData(5, 8, "Room Room Suite", "IdleBuyerBuys: 'idle' does not want 'Suite'")]
    public void Each_breach_is_named(double room, double suite, string choices, string breach)
    {
        var prices = new Dictionary<string, Rational> { ["Room"] = room, ["Suite"] = suite };
        var chosen = Inn
            .Buyers.Zip(choices.Split(' '))
            .ToDictionary(pair => pair.First.Name, pair => pair.Second == "-" ? null : pair.Second);
        var found = Inn.Check(new Outcome(prices, chosen)).Violations.Select(violation => $"{violation.Kind}: {violation}").ToList();
        Assert.Equal(breach == "" ? 0 : 1, found.Count);
        Assert.All(found, text => Assert.StartsWith(breach, text));
    }

    [Theory]
    [InlineData(Goal.Utility)]
    [InlineData(Goal.Revenue)]
    [InlineData(Goal.Profit)]
    public void Prices_alone_are_judged_and_placed_as_exhaustive_search_does(Goal goal)
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var market = UnitMarkets.Random(seed, goal);
            var lists = UnitBruteForce.PriceLists(market).ToList();
            foreach (var prices in lists.Where((_, index) => (index + seed) % (1 + (lists.Count / 20)) == 0))
            {
                var known = UnitBruteForce.At(market, prices);
                var verdict = market.Check(
                    new Outcome(market.Products.Zip(prices).ToDictionary(pair => pair.First.Name, pair => pair.Second))
                );
                var value = goal switch
                {
                    Goal.Utility => known?.Utility,
                    Goal.Revenue => known?.Revenue,
                    _ => known?.Profit,
                };
                Assert.Equal(
                    (seed, known is null ? VerdictStatus.Invalid : VerdictStatus.Valid, value),
                    (seed, verdict.Status, verdict.Value)
                );
            }
        }
    }

    [Fact]
    public void A_choice_is_accepted_exactly_when_the_definition_allows_it()
    {
        var random = new SplitMix(1);
        for (var seed = 0; seed < 1_000; seed++)
        {
            var market = UnitMarkets.Random(seed);
            var lists = UnitBruteForce.PriceLists(market).ToList();
            var prices = lists[random.Below(lists.Count)];
            short[] choices = [.. market.Buyers.Select(_ => (short)(random.Below(prices.Length + 1) - 1))];
            bool IsWrong(Buyer buyer, int choice)
            {
                bool IsOpen(int product) =>
                    buyer.Values[product] > 0 && (!buyer.HasBudget || prices[product] * buyer.Units <= buyer.Budget);
                Rational Surplus(int product) => product < 0 ? 0 : buyer.Values[product] - prices[product];
                var open = Enumerable.Range(0, prices.Length).Where(IsOpen).Append(-1).ToList();
                return !open.Contains(choice) || Surplus(choice) < open.Max(Surplus);
            }

            Assert.Equal(
                market.Buyers.Where((buyer, row) => IsWrong(buyer, choices[row])).Select(buyer => buyer.Name),
                Checker.Check(market, prices, choices).Violations.Select(violation => violation.Buyer).OfType<string>()
            );
        }
    }

    [Fact]
    public void The_entries_of_a_solution_add_up_to_its_totals_exactly_and_in_floating_point()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var market = seed % 3 == 0 ? MarketGenerator.Generate(new() { Buyers = 9, Seed = seed }) : UnitMarkets.Random(seed, size: 2);
            var solution = (seed % 6 == 0 ? market.WithKeepMoney() : market).Solve();
            Assert.Equal(solution.Utility, Rational.Sum(solution.Buyers.Select(purchase => purchase.Utility)));
            Assert.Equal(solution.Revenue, Rational.Sum(solution.Buyers.Select(purchase => purchase.Spend)));
            Assert.Equal(solution.Profit, Rational.Sum(solution.Products.Select(sale => sale.Profit)));
            Assert.Equal(
                market.Buyers.Select(buyer => (buyer.Name, buyer.Count)),
                solution.Buyers.GroupBy(purchase => purchase.Name, (name, entries) => (name, entries.Sum(entry => entry.Count)))
            );
            foreach (var (purchase, line) in solution.Buyers.Zip(solution.Lines))
            {
                var best = solution.BuyerDemand.Best(line.Row);
                Assert.True(purchase.Choice < 0 ? !solution.BuyerDemand.MustBuy(line.Row) : best.Contains(purchase.Choice));
                Assert.Equal(purchase.Spend.ToDouble(), line.Spend, tolerance: 1e-9 * line.Spend);
                Assert.Equal(purchase.Utility.ToDouble(), line.Utility, tolerance: 1e-9 * (line.Spend + line.Utility));
            }
        }
    }

    [Fact]
    public void Demand_at_prices_that_oversell_gives_every_eager_buyer_a_best_product()
    {
        var demand = Demand.At(Inn, [4.5, 0], new SolveOptions(), default);
        Assert.True(demand.IsDecided);
        Assert.Equal([0, 3], ((UnitTally)demand.Tally).Units);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1_000_000_000)]
    public void First_come_first_served_gives_the_mean_over_orders_of_arrival(long count)
    {
        var market = new MarketBuilder()
            .WholeUnits()
            .Product("Suite", count)
            .UnlimitedProduct("Room")
            .Cost("Room", 1)
            .Buyer("either", [("Suite", 20), ("Room", 4)], count: count)
            .Buyer("choosy", [("Suite", 20)], count: count)
            .Build();

        // The suites go to each kind of buyer equally often. The others of one kind take a room, and those of the other are turned away.
        var served = FirstCome.At(market, [10, 4]);
        Assert.Equal(count, served.Sold[0].Value);
        Assert.Equal(0.5, served.Sold[1].Value.ToDouble() / count, tolerance: 0.05);
        Assert.Equal(count - served.Sold[1].Value, served.TurnedAway.Value);
        Assert.Equal((10 * count) + (3 * served.Sold[1].Value), served.Profit.Value);
        Assert.Equal(10.0 * count, served.Utility.Value.ToDouble(), tolerance: 1e-6 * count);
        Assert.Equal(served.Profit, FirstCome.At(market, [10, 4]).Profit);
    }
}
