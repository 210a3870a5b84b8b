namespace SellingInteractive.Tests.Analysing;

public class ExplanationTests
{
    [Fact]
    public void The_papers_example_is_explained_with_its_figures()
    {
        var text = Samples.Paper.Solve().Explain().ToString();

        Assert.Contains("A sells out. Its 1 buyer spends 1 on a supply of 1, which sets the price at 1.", text);
        Assert.Contains("B does not sell out, yet its price cannot fall alone. At a price of 1, it sells 1 of a supply of 1.5.", text);
        Assert.Contains("Demand would rise above 2, so it would be oversold.", text);
        Assert.Contains("2 buyers are tied. b1 and b2, with 2 to spend", text);
        Assert.Contains("costs 20% of the utility", text);
        Assert.Contains("(A at 0.8 and B at 0.8), and total utility would be 2.5 in place of 2.", text);
        Assert.Contains("These prices are proven optimal.", text);
    }

    [Fact]
    public void With_no_tie_both_products_sell_out_and_the_rule_costs_nothing() =>
        Assert.Equal(
            ["A and B sell out.", "No buyer is tied.", "The one-product rule costs nothing here.", "These prices are proven optimal."],
            Claims(Samples.Untied.Solve().Explain())
        );

    [Fact]
    public void Unwanted_products_and_idle_buyers_are_named_and_not_blamed()
    {
        var solution = new MarketBuilder()
            .Product("A", 2)
            .Product("B", 1)
            .Buyer("ann", 6, 1, 0)
            .Buyer("broke", 0, 1, 1)
            .Buyer("picky", 5, 0, 0)
            .Build()
            .Solve();

        Assert.Equal(
            [
                "A sells out.",
                "The one-product rule costs nothing here.",
                "No active buyer wants B.",
                "2 buyers buy nothing.",
                "These prices are proven optimal.",
            ],
            Claims(solution.Explain())
        );
        Assert.Contains("Their budget is 0", solution.Explain("broke").ToString());
        Assert.Contains("They value every product at 0", solution.Explain("picky").ToString());
        Assert.Contains("no price would make them switch", solution.Explain("ann").ToString());
    }

    [Fact]
    public void A_price_that_could_fall_is_not_said_to_be_stuck()
    {
        var text = Samples.Stopped(Samples.Untied, [3, 4], [0, 1], 100, null).Explain().ToString();

        Assert.Contains("B does not sell out, and its price has room to fall.", text);
        Assert.Contains("The cost of the one-product rule is not known.", text);
        Assert.Contains("reached its time limit at a total utility of 70. Other prices could add at most 42.9%.", text);
        Assert.DoesNotContain("Nor can", text);
    }

    [Fact]
    public void The_methods_own_loss_is_not_charged_to_the_rule()
    {
        var text = Samples.Greedy.Solve(new SolveOptions { Method = Method.Iterative }).Explain().ToString();

        Assert.Contains("costs up to 14.3% of the utility", text);
        Assert.Contains("A better solution might win back some or all of that.", text);
    }

    [Fact]
    public void A_near_tie_is_no_tie()
    {
        var market = new MarketBuilder()
            .Product("A", 1)
            .Product("B", 1)
            .Buyer("ann", 1, Rational.Parse("1.00000000000000000001"), 1)
            .Buyer("bob", 1, 0, 1)
            .Build();

        Assert.Contains("No buyer is tied.", Claims(market.Solve().Explain()));
        Assert.Contains("would give under 0.001% less", market.Solve().Explain("ann").ToString());
    }

    [Fact]
    public void A_buyer_learns_the_alternative_and_both_switching_prices()
    {
        var text = Samples.Untied.Solve().Explain("ANN").ToString();

        Assert.Contains(
            "ann buys A. At a price of 3, their budget of 30 buys a quantity of 10. They value a unit at 4, so their utility is 40.",
            text
        );
        Assert.Contains("The next best, B, would give 62.5% less.", text);
        Assert.Contains("if the price of B fell below 0.75.", text);
        Assert.Contains("if its price rose above 8, a rise of 167%.", text);
    }

    [Fact]
    public void Bounds_and_switching_prices_are_rounded_so_that_they_stay_true()
    {
        var market = new MarketBuilder().Product("A", 3).Product("B", 1).Buyer("ann", 1, 9, 0).Buyer("bob", 1, 1, 10).Build();
        var thirds = new MarketBuilder().Product("A", 1).Product("B", 1).Buyer("ann", 1, 3, 2).Buyer("bob", 1, 3, 10).Build().Solve();

        Assert.Contains(
            "above this one's, which is just under 36.3334.",
            market.WithSupply("B", new Rational(14, 15)).Solve().Explain().ToString()
        );
        Assert.Contains("price of B fell below 0.666666.", thirds.Explain("ann").ToString());
        Assert.Contains("its price rose above 3.33334,", thirds.Explain("bob").ToString());
    }

    [Fact]
    public void An_unknown_buyer_gets_a_suggestion() =>
        Assert.Contains("did you mean 'ann'", Assert.Throws<MarketException>(() => Samples.Untied.Solve().Explain("anm")).Message);

    [Theory]
    [InlineData(Method.Exact, 4)]
    [InlineData(Method.Iterative, 2)]
    [InlineData(Method.Ptas, 2)]
    public void Claims_agree_with_trying_a_lower_price(Method method, int mostProducts)
    {
        var stuck = 0;
        SmallMarkets
            .WithProducts(1, mostProducts, 7)
            .ForAll(300, market =>
            {
                var solution = market.Solve(new SolveOptions { Method = method });
                var claims = Claims(solution.Explain());
                var prices = solution.Products.Select(sale => sale.Price).ToArray();
                foreach (var (product, sale) in solution.Products.Index().Where(pair => !pair.Item.SoldOut && !pair.Item.Price.IsZero))
                {
                    var lower = prices.ToArray();
                    lower[product] *= 1 - Rational.Parse("1e-900");
                    var money = Rational.Sum(
                        market.Buyers.Where(buyer => Samples.BestProducts(buyer, lower).Contains(product)).Select(buyer => buyer.Budget)
                    );
                    var oversold = money / lower[product] > sale.Supply;
                    Assert.Contains(
                        $"{sale.Name} does not sell out, "
                            + $"{(oversold ? "yet its price cannot fall alone" : "and its price has room to fall")}.",
                        claims
                    );
                    stuck += oversold ? 1 : 0;
                }

                var tied = market.Buyers.Where(buyer => Samples.BestProducts(buyer, prices).Count > 1).Select(buyer => buyer.Name).ToList();
                Assert.Equal(tied.Count > 0, claims.Contains(tied.Count == 1 ? "1 buyer is tied." : $"{tied.Count} buyers are tied."));
                Assert.Equal(
                    tied,
                    market.Buyers.Select(buyer => buyer.Name).Where(name => solution.Explain(name).ToString().Contains("They are tied"))
                );
            });

        Assert.True(stuck > 30, $"Only {stuck} stuck prices were tried.");
    }

    private static List<string> Claims(Explanation explanation) => [.. explanation.Reasons.Select(reason => reason.Claim)];
}
