using SellingInteractive.Numbers;

namespace SellingInteractive.Tests.Generating;

public class MarketGeneratorTests
{
    [Fact]
    public void The_random_numbers_are_the_published_SplitMix64_sequence()
    {
        var random = new Numbers.SplitMix(1234567);

        Assert.Equal([6457827717110365317UL, 3203168211198807973UL, 9817491932198370423UL], [random.Next(), random.Next(), random.Next()]);
    }

    // Users quote seeds in papers and lessons, so these markets may never change.
    [Theory]
    [InlineData(MarketKind.Uniform, "2 1 4|47.33 58.3 45.25 24.95|11.25 32.81 13.43 41.32")]
    [InlineData(MarketKind.Correlated, "2 1 4|35.96 29.85 24.43 22.69|78.66 67.62 59.43 48.65")]
    [InlineData(MarketKind.FewRatios, "2 1 4|11.25 3 15 9|87.27 25 5 10")]
    public void A_seed_always_gives_the_same_market(MarketKind kind, string expected)
    {
        var market = MarketGenerator.Generate(
            new()
            {
                Kind = kind,
                Buyers = 2,
                Products = 3,
                Seed = 7,
            }
        );

        var rows = market
            .Buyers.Select(buyer => buyer.Values.Prepend(buyer.Budget))
            .Prepend(market.Products.Select(product => product.Supply));
        Assert.Equal(expected, string.Join("|", rows.Select(row => string.Join(" ", row.Select(RationalText.Exact)))));
    }

    [Fact]
    public void A_seed_always_gives_the_same_market_of_whole_units() =>
        Assert.Equal(
            MarketText.Parse(
                """
                buyers want whole units
                product A supply 1
                product B supply 1
                buyer b1 values A 90.08, B 58.3
                buyer b2 values A 24.95, B 46.8
                buyer b3 values A 13.43, B 41.32
                """
            ),
            MarketGenerator.Generate(
                new()
                {
                    WholeUnits = true,
                    Buyers = 3,
                    Seed = 7,
                }
            )
        );

    [Fact]
    public void Another_seed_gives_another_market() =>
        Assert.NotEqual(MarketGenerator.Generate(new() { Seed = 1 }), MarketGenerator.Generate(new() { Seed = 2 }));

    [Fact]
    public void Products_past_Z_get_two_and_three_letters()
    {
        var market = MarketGenerator.Generate(new() { Buyers = 1, Products = 1_000 });

        Assert.Equal(["A", "Z", "AA", "ZZ", "AAA"], new[] { 0, 25, 26, 701, 702 }.Select(index => market.Products[index].Name));
        Assert.All(market.Products, product => Assert.Equal(1, product.Supply));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    public void A_market_of_few_ratios_has_as_many_as_were_asked_for(int ratios)
    {
        var market = MarketGenerator.Generate(
            new()
            {
                Kind = MarketKind.FewRatios,
                Buyers = 500,
                Ratios = ratios,
            }
        );

        Assert.Equal(ratios, market.Buyers.Select(buyer => buyer.Values[0] / buyer.Values[1]).Distinct().Count());
    }

    [Theory]
    [InlineData(MarketKind.Uniform, -0.1, 0.1)]
    [InlineData(MarketKind.Correlated, 0.8, 1)]
    public void Only_correlated_buyers_value_both_products_alike(MarketKind kind, double least, double most)
    {
        var market = MarketGenerator.Generate(new() { Kind = kind, Buyers = 5_000 });

        var (first, second) = (Centred(0), Centred(1));
        Assert.InRange(Dot(first, second) / Math.Sqrt(Dot(first, first) * Dot(second, second)), least, most);

        static double Dot(double[] left, double[] right) => left.Zip(right, (x, y) => x * y).Sum();

        double[] Centred(int product)
        {
            var values = market.Buyers.Select(buyer => buyer.Values[product].ToDouble()).ToArray();
            var mean = values.Average();
            return [.. values.Select(value => value - mean)];
        }
    }

    [Theory]
    [InlineData(0, 2, 5, "at least 1 buyer")]
    [InlineData(5, -1, 5, "at least 1 product")]
    [InlineData(int.MaxValue, 2, 5, "limit of 20,000,000 buyers")]
    [InlineData(5, 20_001, 5, "limit of 20,000 products")]
    [InlineData(20_000_000, 11, 5, "limit of 200,000,000 values")]
    [InlineData(5, 2, 0, "ratios must be from 1 to 1000")]
    public void A_size_past_a_limit_is_refused(int buyers, int products, int ratios, string expected)
    {
        var error = Assert.Throws<MarketException>(() =>
            MarketGenerator.Generate(
                new()
                {
                    Buyers = buyers,
                    Products = products,
                    Ratios = ratios,
                }
            )
        );

        Assert.Contains(expected, error.Message);
    }

    [Fact]
    public void Generating_can_be_cancelled() =>
        Assert.Throws<OperationCanceledException>(() => MarketGenerator.Generate(null, new CancellationToken(canceled: true)));

    [Fact]
    public void The_partition_market_has_the_numbers_as_budgets_and_half_their_sum_as_supplies()
    {
        var expected = new MarketBuilder().Product("A", 5.25).Product("B", 5.25).Buyer("b1", 3, 1, 1).Buyer("b2", 7.5, 1, 1).Build();

        Assert.Equal(expected, MarketGenerator.FromPartition([3, 7.5]));
    }

    [Fact]
    public void A_partition_needs_numbers_above_zero()
    {
        Assert.Contains("at least one number", Assert.Throws<MarketException>(() => MarketGenerator.FromPartition([])).Message);
        Assert.Contains(
            "number 2 of the partition must be above 0",
            Assert.Throws<MarketException>(() => MarketGenerator.FromPartition([1, 0])).Message
        );
    }
}
