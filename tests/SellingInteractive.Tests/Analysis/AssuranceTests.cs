using SellingInteractive.Numbers;

namespace SellingInteractive.Tests.Analysing;

/// <summary>No view claims more than was shown.</summary>
public class AssuranceTests
{
    private const string BySearch = "a search that the checker did not repeat";
    private const string SurplusOnly = "Only the surplus is proven";

    private static readonly Market One = new MarketBuilder().WholeUnits().Tick(1).Product("A", 5).Buyer("x", [("A", 10)]).Build();

    [Fact]
    public void Every_view_tells_of_a_step_that_was_not_verified()
    {
        var market = MarketFile.Read(TestFiles.Case("parties-that-need-a-search.market"));
        var solution = market.Solve(new SolveOptions { TimeLimit = Timeout.InfiniteTimeSpan });

        Assert.Equal((SolutionStatus.Optimal, ProofStatus.Search), (solution.Status, solution.Proof));
        Assert.All([solution.ToText(), solution.Explain().ToString(), solution.Diff(solution).ToText(), solution.ToReport()], text =>
            Assert.Contains(BySearch, text.ReplaceLineEndings(" "))
        );
    }

    [Fact]
    public void With_the_goal_utility_only_the_surplus_is_said_to_be_proven()
    {
        string[] Views(Market market) =>
            [
                market.Solve().ToText(),
                market.Solve().Explain().ToString(),
                market.SweepSupply("A", steps: 2).ToText(),
                Checked(market, path => market.Solve().SaveProof(path)),
            ];

        Assert.All(Views(One.WithGoal(Goal.Utility)), text => Assert.Contains(SurplusOnly, text.ReplaceLineEndings(" ")));
        Assert.All(Views(One.WithGoal(Goal.Revenue)), text => Assert.DoesNotContain("Only the surplus", text));
    }

    [Fact]
    public void A_false_step_after_a_searched_one_is_refused()
    {
        var proof = Proof(
            """
            {"kind":"cut","products":[1,0],"money":[1]},
            {"kind":"searched","products":[],"money":[1]},
            {"kind":"seated","products":[],"money":[1]}
            """
        );

        Assert.Contains("Step 3 of group 1 gives a bound that an allocation beats", Checked(One, proof));
    }

    [Theory]
    [InlineData("cut, end")]
    [InlineData("weigh,end")]
    [InlineData(" end")]
    [InlineData("2")]
    public void A_steps_kind_is_one_word(string kind) =>
        Assert.Contains(
            "damaged at claim.evidence.groups[0].steps[0].kind",
            Assert.Throws<MarketException>(() => Checked(One, Proof($$"""{"kind":"{{kind}}","products":[],"money":[]}"""))).Message
        );

    [Fact]
    public void Cuts_nested_too_deep_are_refused()
    {
        var market = new MarketBuilder().WholeUnits().Tick(1).Product("A", 5).Buyer("x", [("A", 99_999)]).Build();
        var cuts = Enumerable.Range(0, 15_000).Select(cut => $$"""{"kind":"cut","products":[1,0],"money":[{{90_000 - cut}}]}""");
        var ends = Enumerable.Repeat("""{"kind":"end","products":[],"money":[]}""", 15_001);

        Assert.Contains("Step 2001 of group 1 nests more than 2,000 cuts", Checked(market, Proof(string.Join(',', cuts.Concat(ends)))));
    }

    [Fact]
    public void Many_very_long_fractions_are_refused_unread()
    {
        var amounts = string.Join(',', Enumerable.Repeat($"\"{new string('7', 149_000)}/{new string('3', 149_001)}\"", 10));
        var proof = Proof($$"""{"kind":"searched","products":[],"money":[],"largeMoney":[{{amounts}}]}""");

        Assert.Contains("too many very long amounts", Assert.Throws<MarketException>(() => Checked(One, proof)).Message);
    }

    [Fact]
    public void A_noisy_mean_shows_only_its_first_digit()
    {
        var solution = MarketFile.Read(TestFiles.Case("first-come-is-noisy.market")).Solve();

        // The true mean is 35,000,000,000.
        Assert.Matches("Today, revenue is about [34]0,000,000,000 ", solution.ToText().ReplaceLineEndings(" "));
        Assert.Matches("\"oversold\": true, [^}]*\"revenue\": [34]0000000000,", solution.ToJson());
    }

    [Theory]
    [InlineData(3_594.2, 4, "about 3,590")]
    [InlineData(3_594.2, 40, "about 3,600")]
    [InlineData(3_594.2, 40_000, "about 4,000")]
    [InlineData(-0.4812, 0.02, "about -0.5")]
    public void A_mean_keeps_no_digit_under_its_error(double mean, double error, string shown) =>
        Assert.Equal(shown, new Estimate(mean, IsExact: false, error).Money());

    [Fact]
    public void Earnings_that_may_be_too_low_say_so()
    {
        // No few of these parties fill the stock exactly, and there is no time to search.
        var builder = new MarketBuilder().WholeUnits().Tick(1).Product("A", 100).TodayPrice("A", 7);
        foreach (var units in new[] { 31, 37, 41, 43, 47 })
        {
            builder.Buyer($"b{units}", [("A", 7)], units);
        }

        var market = builder.Buyer("rich", [("A", 1_000)]).Build();
        var prices = new Dictionary<string, Rational> { ["A"] = 7 };

        Assert.Contains("revenue would be about", market.Try(prices, new SolveOptions { TimeLimit = TimeSpan.Zero }).ToText());
        Assert.DoesNotContain("about", market.Try(prices).ToText());
    }

    [Fact]
    public void A_product_with_stock_left_is_not_said_to_gain_from_more()
    {
        var market = One.WithGoal(Goal.Revenue);

        Assert.DoesNotContain("One more unit", market.Solve().Explain(new SolveOptions()).ToString());
        Assert.Contains("One more unit", market.WithSupply("A", 1).Solve().Explain(new SolveOptions()).ToString());
    }

    private static string Proof(string steps) =>
        $$"""
            { "prices": { "A": 1 }, "claim": { "bound": "1", "evidence":
              { "kind": "zones", "unit": "1", "groups": [{ "products": [0], "steps": [{{steps}}] }] } } }
            """;

    private static string Checked(Market market, string proof) => Checked(market, path => File.WriteAllText(path, proof));

    private static string Checked(Market market, Action<string> save)
    {
        var path = Path.Combine(Path.GetTempPath(), $"selling-{Guid.NewGuid()}.json");
        try
        {
            save(path);
            return market.Check(MarketFile.ReadProof(path)).ToText();
        }
        finally
        {
            File.Delete(path);
        }
    }
}
