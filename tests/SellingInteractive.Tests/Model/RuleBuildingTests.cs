namespace SellingInteractive.Tests.Model;

public class RuleBuildingTests
{
    public static TheoryData<string, Func<object>> Faults =>
        new()
        {
            { "the tick must be above 0", () => Rides.Tick(0) },
            { "the tick of 'Van' must be above 0", () => Rides.Tick("van", -1) },
            { "the tick must be above 0", () => Rides.Build().WithTick(0) },
            { "the floor of 'Van' is negative", () => Rides.Floor("Van", -1) },
            { "the floor of 'Van' is negative", () => Rides.Build().WithFloor("Van", -1) },
            { "'Bus' has unlimited supply, so it needs a floor above 0", () => Rides.UnlimitedProduct("Bus", 0) },
            { "'Van' has unlimited supply, so it needs a floor above 0", () => Rides.Build().WithUnlimitedSupply("Van") },
            { "no product 'Vam'; did you mean 'Van'?", () => Rides.Floor("Vam", 1) },
            { "'Van' has two floors, 1 and 2", () => Rides.Floor("Van", 1).Floor("Van", 2) },
            { "the market has two ticks, 1 and 2", () => Rides.Tick(1).Tick(2) },
            { "a cost needs a market of whole units; call WholeUnits() first", () => Rides.Cost("Van", 1) },
            { "the goal 'profit' needs a market of whole units", () => Rides.Goal(Goal.Profit) },
            { "the goal 'revenue' needs a market of whole units", () => Rides.Build().WithGoal(Goal.Revenue) },
            { "there is no goal '7'", () => Rides.WholeUnits().Build().WithGoal((Goal)7) },
            { "the cost of 'Van' is negative", () => Rides.WholeUnits().Cost("Van", -1) },
            { "the current price of 'Van' is negative", () => Rides.TodayPrice("Van", -1) },
            { "the supply of 'Bus' must be a whole number", () => Rides.Product("Bus", 0.5).WholeUnits() },
            { "the supply of 'Van' must be a whole number", () => Rides.Build().WithWholeUnits().WithSupply("Van", 0.5) },
            { "the units of 'bo' must be a whole number, 1 or more", () => Rides.WholeUnits().Buyer("bo", [("Van", 1)], units: 0) },
            { "always keep their change", () => Rides.KeepMoney().WholeUnits() },
            { "always keep their change", () => Rides.WholeUnits().Build().WithKeepMoney() },
        };

    private static MarketBuilder Rides => new MarketBuilder().Product("Sedan", 10).Product("Van", 5).Buyer("ann", 20, 3, 1);

    [Theory]
    [MemberData(nameof(Faults))]
    public void A_faulty_rule_is_refused_with_its_cause(string message, Func<object> build) =>
        Assert.Contains(message, Assert.Throws<MarketException>(build).Message);

    [Fact]
    public void The_markets_tick_serves_only_products_without_their_own() =>
        Assert.Equal([0.05m, 0.25m], Rides.Tick("Van", 0.25).Tick(0.05).Build().Products.Select(product => product.Tick.Value));

    [Fact]
    public void An_unlimited_supply_is_the_most_that_could_be_sold_and_follows_the_budgets()
    {
        var market = Rides.UnlimitedProduct("Bus", floor: 4).KeepMoney().Build();

        Assert.Equal((5, 10), (market.Product("Bus").Supply, market.WithBudget("ann", 40).Product("Bus").Supply));
        Assert.True(market.WithBudget("ann", 40).KeepMoney);
        Assert.False(market.WithSupply("Bus", 3).Product("Bus").IsUnlimited);
    }

    [Fact]
    public void Rules_tell_markets_apart() =>
        Assert.Equal(
            4,
            new[] { Rides, Rides, Rides.KeepMoney(), Rides.Tick(1), Rides.Floor("Van", 0) }
                .Select(builder => builder.Build())
                .Distinct()
                .Count()
        );
}
