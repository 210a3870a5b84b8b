using CsCheck;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.Shared.Packing;

namespace SellingInteractive.Tests.Solvers;

public class WideMarketTests
{
    private static readonly SolveOptions Patient = new() { TimeLimit = TimeSpan.FromMinutes(2) };

    [Theory]
    [InlineData(1_000, 50, 50, 1_000_000)]
    [InlineData(5, 1_000, 1_000, 1_000_000)]
    [InlineData(3_000, 300, 10, 1_000_000)]
    [InlineData(200, 250, 20, 5)]
    public void Few_buyers_for_each_product_are_proven_with_a_relaxation(int buyers, int products, int wishes, int greatest)
    {
        var market = Draw(buyers, products, wishes, greatest, seed: 1);

        var solution = market.Solve(Patient);

        Assert.Equal(SolutionStatus.Optimal, solution.Status);
        FisherConditions.Hold(market, solution.Relaxation);
    }

    // The least prices are unique, so every path must lead to them.
    [Theory]
    [InlineData(1_000_000)]
    [InlineData(12)]
    public void The_order_of_buyers_and_products_leaves_every_price_alone(int greatest) =>
        Gen.Int[0, int.MaxValue]
            .ForAll(15, seed =>
            {
                var market = Draw(80, 40, 4, greatest, seed);

                var (solution, shuffled) = (market.Solve(Patient), market.Shuffled().Solve(Patient));

                Assert.Equal(solution.Products.Select(sale => sale.Price), shuffled.Products.Reverse().Select(sale => sale.Price));
            });

    [Fact]
    public void The_most_products_allowed_are_proven_and_one_more_is_refused()
    {
        var market = Draw(20_000, 20_000, 2, 30, seed: 1);
        var builder = new MarketBuilder();
        market.Products.ToList().ForEach(product => builder.Product(product.Name, 1));

        Assert.Equal(SolutionStatus.Optimal, market.Solve(Patient).Status);
        Assert.Null(market.Values.Columns);
        Assert.Contains("20,000 products", Assert.Throws<MarketException>(() => builder.Product("more", 1)).Message);
    }

    // The first product's excess has to travel the whole chain.
    [Fact]
    public void A_flow_along_a_chain_of_every_product_does_not_overflow_the_stack()
    {
        const int Count = 20_000;
        var graph = new TieGraph<long>(
            [.. Enumerable.Range(0, Count)],
            new long[Count],
            [.. Enumerable.Range(0, Count - 1)],
            [.. Enumerable.Repeat(1L, Count - 1)],
            [.. Enumerable.Range(0, Count).Select(buyer => 2 * buyer)],
            [.. Enumerable.Range(0, Count - 1).SelectMany(buyer => new[] { buyer, buyer + 1 })]
        );
        var flow = new MoneyFlow<long>(graph, [.. Enumerable.Repeat(1L, Count - 1), 0], new(Clock.Endless()));
        (flow.Capacities[0], flow.Capacities[^1]) = (0, 1);

        Assert.True(flow.Balance());
        Assert.Equal((0, 1), (flow.Loads[0], flow.Loads[^1]));
    }

    [Theory]
    [InlineData(5, 1_000)]
    [InlineData(300, 40)]
    public void With_no_time_the_bound_is_true_and_never_above_giving_each_buyer_a_whole_product(int buyers, int products)
    {
        var market = Draw(buyers, products, products, 1_000_000, seed: 2);
        var most = market.Buyers.Aggregate((Rational)0, (sum, buyer) =>
            sum + buyer.Values.Zip(market.Products, (value, product) => value * product.Supply).Max()
        );

        var hurried = market.Solve(new() { TimeLimit = TimeSpan.Zero });

        Assert.InRange(hurried.UpperBound, market.Solve(Patient).Utility, most);
    }

    private static Market Draw(int buyers, int products, int wishes, int greatest, int seed)
    {
        var (random, builder) = (new Random(seed), new MarketBuilder());
        for (var j = 0; j < products; j++)
        {
            builder.Product($"P{j}", random.Next(500, 1501));
        }

        for (var i = 0; i < buyers; i++)
        {
            var wanted = Enumerable.Range(0, int.MaxValue).Select(_ => random.Next(products)).Distinct().Take(wishes).ToList();
            builder.Buyer(
                $"b{i}",
                (int)Math.Exp(7 + (4 * random.NextDouble())),
                [.. wanted.Select(j => ($"P{j}", (Rational)random.Next(1, greatest + 1)))]
            );
        }

        return builder.Build();
    }
}
