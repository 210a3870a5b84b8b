namespace SellingInteractive.Tests.Checking;

public class RuleCheckerTests
{
    private static MarketBuilder Rides => new MarketBuilder().Product("A", 3).Product("B", 10).Buyer("ann", 6, 3, 1).Buyer("bob", 4, 1, 2);

    [Theory]
    [InlineData("2.03", "2", ViolationKind.OffTick, "'A' has price 2.03, which is off its tick of 0.05. The nearest on it are 2 and 2.05.")]
    [InlineData("2", "1.45", ViolationKind.BelowFloor, "'B' has price 1.45, under its floor of 1.5.")]
    public void A_price_that_breaks_a_rule_is_named_with_or_without_choices(string a, string b, ViolationKind kind, string message)
    {
        var market = Rides.Tick(0.05).Floor("B", 1.5).Build();

        Assert.All(new[] { Check(market, a, b, "A", "B"), Check(market, a, b) }, verdict =>
            Assert.Equal((kind, message), Assert.Single(verdict.Violations.Select(violation => (violation.Kind, violation.Message))))
        );
    }

    [Fact]
    public void Nothing_need_sell_out_under_a_rule()
    {
        Assert.Equal(ViolationKind.NothingSoldOut, Check(Rides.Build(), "3", "2", "A", "B").Violations[0].Kind);
        Assert.Equal(10, Check(Rides.Floor("A", 0).Build(), "3", "2", "A", "B").Utility);
    }

    [Fact]
    public void An_unlimited_product_is_never_oversold()
    {
        var market = Rides.Floor("A", 1).Build();

        Assert.Equal(ViolationKind.Oversold, Check(market, "1", "1", "A", "B").Violations[0].Kind);
        Assert.Equal(26, Check(market.WithUnlimitedSupply("A"), "1", "1", "A", "B").Utility);
    }

    [Theory]
    [InlineData("2", "2.5", "A", null, null)]
    [InlineData("2", "2", "A", null, null)]
    [InlineData("2", "2", "A", "B", null)]
    [InlineData("2", "2.5", "A", "B", "'bob' values 'B' at 2, and would keep the money at a price of 2.5.")]
    [InlineData("2", "1.9", "A", null, "'bob' buys nothing, but has a budget and would buy 'B'.")]
    public void A_buyer_keeps_the_money_exactly_when_no_value_is_above_its_price(string a, string b, string ann, string? bob, string? fault)
    {
        var verdict = Check(Rides.KeepMoney().Build(), a, b, ann, bob);

        Assert.Equal(fault is null ? [] : [fault], verdict.Violations.Select(violation => violation.Message));
        Assert.Equal(fault is null ? 13 : default(Rational?), verdict.Utility);
    }

    private static Verdict Check(Market market, string a, string b, params string[] choices) =>
        market.Check(
            new Outcome(
                new Dictionary<string, Rational> { ["A"] = Rational.Parse(a), ["B"] = Rational.Parse(b) },
                choices.Length == 0 ? null : new Dictionary<string, string> { ["ann"] = choices[0], ["bob"] = choices[1] }
            )
        );
}
