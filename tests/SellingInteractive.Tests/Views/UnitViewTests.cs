using System.Text;
using System.Text.Json;
using SellingInteractive.Drawing;
using SellingInteractive.Results;
using static SellingInteractive.Tests.Samples;

namespace SellingInteractive.Tests.Viewing;

public sealed class UnitViewTests
{
    private const string Rooms = """
        buyers want whole units
        goal utility
        tick 1
        product Double supply 3
        product Suite supply 1
        buyer ann values Double 180, Suite 310
        buyer bob values Double 100, Suite 240
        buyer weekenders count 5 values Double 120
        """;

    [Theory]
    [InlineData(Goal.Utility)]
    [InlineData(Goal.Revenue)]
    [InlineData(Goal.Profit)]
    public void Every_view_and_document_has_real_figures_under_every_mix_of_rules(Goal goal) => Assert.All(Enumerable.Range(0, 30), seed =>
        {
            var plain = UnitMarkets.Random(seed, goal);
            var market = plain.WithTodayPrice("P0", plain.Products[0].Tick.Value * (seed % 4));
            var solution = market.Solve();
            var trial = market.Try(new Dictionary<string, Rational> { ["P0"] = market.Products[0].Tick.Value * (seed % 3) });
            var sweep = market.SweepSupply("P0", 1, 3, steps: 2);
            string[] views =
            [
                market.ToHtml(),
                solution.ToText(),
                solution.ToReport().Replace(PlotlyLibrary.Html, ""),
                solution.Explain(new SolveOptions()).ToText(),
                solution.ExplainProduct("P0").ToText(),
                .. market.Buyers.Select(buyer => solution.Explain(buyer.Name).ToText()),
                market.Check(MarketFile.ReadOutcome(new MemoryStream(Encoding.UTF8.GetBytes(solution.ToJson())))).ToText(),
                trial.ToText(),
                market.Compare().ToText(),
                market.SweepCost("P0", steps: 2).ToHtml(),
                market.Diff(market.WithSupply("P0", 7)).ToText(),
                sweep.ToHtml(),
            ];

            Assert.All(views, view => Assert.DoesNotMatch(@"\bNaN\b|Infinity|∞|by -|lose -", view));
            Assert.All([solution.ToJson(), trial.ToJson(), sweep.ToJson()], json => JsonDocument.Parse(json).Dispose());
        });

    [Fact]
    public void A_solution_shows_whole_quantities_the_surplus_and_who_buys_nothing()
    {
        var text = OneLine(MarketText.Parse(Rooms).Solve().ToText());

        Assert.Contains("Total surplus is 70. Revenue is 600. 3 of 7 buyers buy nothing. Product", text);
        Assert.Contains("ann Suite 1 1 240 70 bob nothing 1 0 0 0 weekenders Double 3 3 360 0 weekenders nothing 2 0 0 0", text);
    }

    [Theory]
    [InlineData(ProofStatus.Checked, "Proven optimal. Total surplus 70, by the exact method. The checker verified the proof.")]
    [InlineData(ProofStatus.Search, "Proven optimal. Total surplus 70, by the exact method. Part of the proof rests on a search")]
    [InlineData(ProofStatus.Failed, "Not proven optimal. Total surplus 70. These prices are valid. It is our fault.")]
    public void How_far_the_proof_was_checked_is_told(ProofStatus proof, string expected)
    {
        var fault = proof == ProofStatus.Failed ? "It is our fault." : null;

        var solution = Recertified(MarketText.Parse(Rooms).Solve(), new Certificate(70, proof, null) { Fault = fault });

        Assert.Contains(expected, OneLine(solution.ToText()));
        Assert.Equal(fault is not null, solution.Explain().ToString().Contains("our fault"));
    }

    [Fact]
    public void An_endless_gap_is_shown_as_an_amount()
    {
        var market = MarketText.Parse(
            "buyers want whole units\ngoal utility\ntick 1\nproduct A supply 1 today 3\nbuyer b count 2 values A 5"
        );
        var solution = Recertified(market.Solve(), new Certificate(4, ProofStatus.Checked, null));
        var workbook = Path.Combine(Path.GetTempPath(), $"selling-{Guid.NewGuid():N}.xlsx");

        solution.Save(workbook);
        File.Delete(workbook);

        Assert.Equal(double.PositiveInfinity, solution.Gap);
        Assert.Contains("a gap of at most 4.", OneLine(solution.ToText()));
        Assert.Contains("could add at most 4.", solution.Explain().ToString());
        Assert.Contains("gap is at most 4,", OneLine(solution.Diff(solution).ToText()));
        Assert.DoesNotMatch(@"\bNaN\b|Infinity|∞", solution.ToReport().Replace(PlotlyLibrary.Html, ""));
        Assert.Contains("\"gap\": null", solution.ToJson());
    }

    [Theory]
    [InlineData(ChartKind.Demand)]
    [InlineData(ChartKind.Utility)]
    [InlineData(ChartKind.Path)]
    [InlineData(ChartKind.Prices)]
    public void A_chart_of_budgets_is_refused_in_one_line(ChartKind kind) =>
        Assert.Matches(
            @"\Athe \w+ chart has no meaning in a market of whole units; choose from earnings, .*\z",
            Assert.Throws<MarketException>(() => MarketText.Parse(Rooms).Solve().Plot(kind)).Message
        );

    private static Solution Recertified(Solution solution, Certificate certificate)
    {
        Rational[] prices = [.. solution.Products.Select(sale => sale.Price)];
        var (_, tally) = SellingInteractive.Checking.Validity.Checker.Check(solution.Market, prices, solution.Allotment);
        var answer = new Answer(prices, solution.Choices, solution.Certificate.Evidence, null) { Splits = solution.Allotment.Splits };
        return new Solution(solution.Market, new SolveOptions(), answer, tally, solution.Value, certificate);
    }
}
