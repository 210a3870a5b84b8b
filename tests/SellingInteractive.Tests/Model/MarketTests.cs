using CsCheck;

namespace SellingInteractive.Tests.Model;

public class MarketTests
{
    private static MarketBuilder Rides => new MarketBuilder("rides").Product("Sedan", 120).Product("Van", 40);

    public static TheoryData<string, Func<Market>> Refusals =>
        new()
        {
            { "the supply of 'Bus' must be above 0", () => Rides.Product("Bus", 0).Build() },
            { "product 'SEDAN' is given twice", () => Rides.Product("SEDAN", 1).Build() },
            { "a buyer's name is empty", () => Rides.Buyer(" ", 1, 1, 1).Build() },
            { "the budget of 'ann' is negative", () => Rides.Buyer("ann", -1, 1, 1).Build() },
            { "the value of 'Van' to 'ann' is above the limit", () => Rides.Buyer("ann", 1, 1, 1e61).Build() },
            { "the value of 'Van' to 'ann' is below the limit", () => Rides.Buyer("ann", 1, 1, 1e-61).Build() },
            { "more than 60 digits", () => Rides.Buyer("ann", Rational.Parse("0." + new string('7', 61)), 1, 1).Build() },
            { "needs one value for each product: 2, not 1", () => Rides.Buyer("ann", 1, 1).Build() },
            { "no product 'Sedna'; did you mean 'Sedan'?", () => Rides.Buyer("ann", 1, ("Sedna", 1)).Build() },
            { "two values for 'van'", () => Rides.Buyer("ann", 1, ("Van", 1), ("van", 2)).Build() },
            { "both named 'Ann'", () => Rides.Buyer("ann", 1, 1, 1).Buyer("Ann", 1, 1, 1).Build() },
            { "has no buyers", () => Rides.Build() },
            { "has no active buyer", () => Rides.Buyer("ann", 0, 1, 1).Buyer("bob", 1, 0, 0).Build() },
        };

    [Theory]
    [MemberData(nameof(Refusals), DisableDiscoveryEnumeration = true)]
    public void An_invalid_market_cannot_be_built(string cause, Func<Market> build) =>
        Assert.Contains(cause, Assert.Throws<MarketException>(build).Message);

    [Fact]
    public void A_built_market_is_untouched_by_later_calls_and_by_what_ifs()
    {
        var builder = Rides.Buyer("ann", 30, ("Van", 2));
        var market = builder.Build();

        builder.Buyer("bob", 0.125, 0.5, new Rational(1, 3));
        var changed = market.WithBudget("ann", 0.5).WithSupply("van", 7);

        Assert.Equal(
            (1, 30, 2, 40),
            (market.Buyers.Count, market.Buyer("ann").Budget, market.Buyer("ann").Value("Van"), market.Product("Van").Supply)
        );
        Assert.Equal((0.5, 7), (changed.Buyer("ann").Budget, changed.Product("Van").Supply));
        Assert.NotEqual(market, changed);
    }

    [Fact]
    public void Numbers_of_every_scale_and_kind_come_back_exactly() =>
        Gen.Int[0, 10]
            .Select(pick =>
                new[]
                {
                    "0",
                    "7",
                    "0.25",
                    "1e-18",
                    "1e18",
                    "9223372036854775807",
                    "9223372036854775808",
                    "1/3",
                    "1e-60",
                    "1e60",
                    "0.30000000000000004",
                }[pick]
            )
            .Select(Rational.Parse)
            .Array[1, 40]
            .ForAll(300, budgets =>
                Assert.Equal([1, .. budgets], SmallMarkets.AllTied([1], [1, .. budgets]).Buyers.Select(buyer => buyer.Budget))
            );

    [Fact]
    public void Idle_buyers_and_unwanted_products_are_warned_of_once_and_get_nothing()
    {
        var market = Rides.Buyer("ann", 30, 1, 0).Buyer("bob", 0, 1, 1).Buyer("cy", 5, 0, 0).Build();

        var solution = market.Solve();

        Assert.Collection(
            market.Warnings,
            idle => Assert.StartsWith("2 buyers will buy nothing", idle),
            unwanted => Assert.StartsWith("1 product that no buyer wants", unwanted)
        );
        Assert.Equal(["Sedan", null, null], solution.Buyers.Select(buyer => buyer.Product));
        Assert.Equal((0.25, 0), (solution.Price("Sedan"), solution.Price("Van")));
    }
}
