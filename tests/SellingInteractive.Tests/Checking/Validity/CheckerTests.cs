using CsCheck;

namespace SellingInteractive.Tests.Checking;

public class CheckerTests
{
    // At prices 2 and 1: ann and cy take A and sell it out, bob takes B, and dee is idle.
    private static readonly Market Rides = new MarketBuilder()
        .Product("A", 3)
        .Product("B", 5)
        .Product("C", 1)
        .Buyer("ann", 4, 3, 1, 0)
        .Buyer("bob", 3, 1, 1, 0)
        .Buyer("cy", 2, 2, 1, 0)
        .Buyer("dee", 0, 1, 1, 1)
        .Build();

    [Fact]
    public void A_semi_equilibrium_is_valid_and_has_its_utility()
    {
        var verdict = Check("2", "1", "A B A -");

        Assert.Equal((VerdictStatus.Valid, 11), (verdict.Status, verdict.Utility));
        Assert.Empty(verdict.Violations);
    }

    [Theory]
    [InlineData("0", "1", "A B A -", ViolationKind.BadPrice, null, "A")]
    [InlineData("2", "-1", "A B A -", ViolationKind.BadPrice, null, "B")]
    [InlineData("1.9", "0.95", "A B A -", ViolationKind.Oversold, null, "A")]
    [InlineData("1.99999999999999999999", "1", "A B A -", ViolationKind.Oversold, null, "A")]
    [InlineData("4", "2", "A B A -", ViolationKind.NothingSoldOut, null, "A")]
    [InlineData("2", "0.99999999999999999999", "A B A -", ViolationKind.NotBestChoice, "cy", "A")]
    [InlineData("2", "1", "A C A -", ViolationKind.NotBestChoice, "bob", "C")]
    [InlineData("2", "1", "A - A -", ViolationKind.BuysNothing, "bob", "B")]
    [InlineData("2", "1", "A B A B", ViolationKind.IdleBuyerBuys, "dee", "B")]
    public void Each_way_to_spoil_it_is_named_with_its_buyer_or_product(
        string priceOfA,
        string priceOfB,
        string choices,
        ViolationKind kind,
        string? buyer,
        string product
    )
    {
        var verdict = Check(priceOfA, priceOfB, choices);

        var violation = Assert.Single(verdict.Violations);
        Assert.Equal((VerdictStatus.Invalid, kind, buyer, product), (verdict.Status, violation.Kind, violation.Buyer, violation.Product));
        Assert.Contains($"'{buyer ?? product}'", violation.Message);
    }

    [Fact]
    public void A_message_shows_enough_digits_to_tell_its_figures_apart() =>
        Assert.Equal(
            "'A' is oversold: buyers take 3.0000002, and the supply is 3.",
            Check("1.9999999", "1", "A B A -").Violations[0].Message
        );

    [Fact]
    public void Unknown_and_missing_names_are_all_reported_as_bad_input()
    {
        var outcome = new Outcome(
            new Dictionary<string, Rational> { ["A"] = 1, ["Z"] = 1 },
            new Dictionary<string, string> { ["anne"] = "A" }
        );

        var errors = Assert.Throws<MarketException>(() => Rides.Check(outcome)).Errors;

        Assert.Collection(
            errors,
            error => Assert.StartsWith("no product 'Z'", error.Message),
            error => Assert.StartsWith("product 'B' has no price", error.Message),
            error => Assert.Equal("no buyer 'anne'; did you mean 'ann'?", error.Message)
        );
    }

    [Fact]
    public void Any_solution_with_one_price_nudged_down_is_rejected_and_so_is_one_with_all_nudged_up() =>
        SmallMarkets
            .WithProducts(1, 4, mostBuyers: 6)
            .ForAll(200, market =>
            {
                var (solution, nudge) = (market.Solve(), Rational.Parse("1e-300"));
                VerdictStatus StatusWith(Func<Sale, Rational> factor) =>
                    market
                        .Check(
                            new Outcome(
                                solution.Products.ToDictionary(sale => sale.Name, sale => sale.Price * factor(sale)),
                                solution.Buyers.ToDictionary(buyer => buyer.Name, buyer => buyer.Product)
                            )
                        )
                        .Status;

                Assert.Equal(VerdictStatus.Valid, StatusWith(_ => 1));
                Assert.Equal(VerdictStatus.Invalid, StatusWith(_ => 1 + nudge));
                Assert.All(solution.Products.Where(sale => sale.BuyerCount > 0), cut =>
                    Assert.Equal(VerdictStatus.Invalid, StatusWith(sale => sale == cut ? 1 - nudge : 1))
                );
            });

    [Fact]
    public void Prices_alone_are_valid_exactly_when_brute_force_finds_an_allocation()
    {
        var found = new HashSet<VerdictStatus>();
        Gen.Select(SmallMarkets.WithProducts(1, 4, mostBuyers: 5), Gen.Int[0, 1000])
            .ForAll(500, sample =>
            {
                var (market, random) = (sample.Item1, new Random(sample.Item2));
                var (start, factor) = (
                    random.Next(2) == 0 ? market.Relax().Prices : [.. market.Solve().Products.Select(sale => sale.Price)],
                    new Rational(random.Next(3, 9), 4)
                );
                Rational[] prices = [.. start.Select(price => random.Next(4) == 0 ? price : price * factor)];

                var verdict = market.Check(
                    new Outcome(market.Products.Index().ToDictionary(product => product.Item.Name, product => prices[product.Index]))
                );

                Assert.Equal(BruteForce.SomeAllocationFits(market, prices) ? VerdictStatus.Valid : VerdictStatus.Invalid, verdict.Status);
                Assert.Equal(verdict.Status == VerdictStatus.Invalid, verdict.Violations.Count > 0);
                found.Add(verdict.Status);
            });

        Assert.Equal(2, found.Count);
    }

    [Theory]
    [InlineData(1, VerdictStatus.Invalid)]
    [InlineData(0, VerdictStatus.Undecided)]
    public void The_prices_of_a_partition_that_does_not_exist_are_never_called_valid(int minutes, VerdictStatus status)
    {
        var outcome = new Outcome(new Dictionary<string, Rational> { ["P1"] = 1, ["P2"] = 1 });

        Assert.Equal(status, SmallMarkets.AllTied([8, 8], [3, 3, 3, 7]).Check(outcome, TimeSpan.FromMinutes(minutes)).Status);
    }

    private static Verdict Check(string priceOfA, string priceOfB, string choices) =>
        Rides.Check(
            new Outcome(
                new Dictionary<string, Rational> { ["A"] = Rational.Parse(priceOfA), ["B"] = Rational.Parse(priceOfB) },
                Rides.Buyers.Zip(choices.Split(' ')).ToDictionary(pair => pair.First.Name, pair => pair.Second == "-" ? null : pair.Second)
            )
        );
}
