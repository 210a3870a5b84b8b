using System.Text.Json;
using SellingInteractive.Drawing;

namespace SellingInteractive.Tests.Viewing;

public class ExtremeMarketTests
{
    [Fact]
    public void Every_view_shows_real_figures_for_markets_of_extreme_numbers_idle_buyers_and_unwanted_products() =>
        SmallMarkets
            .WithProducts(1, 4, mostBuyers: 5)
            .ForAll(120, market =>
            {
                var solution = market.Solve();
                string[] views =
                [
                    market.ToHtml(),
                    solution.ToHtml(),
                    solution.Relaxation.ToText(),
                    solution.Explain().ToText(),
                    .. market.Buyers.Select(buyer => solution.Explain(buyer.Name).ToText()),
                    solution.ToReport().Replace(PlotlyLibrary.Html, ""),
                    market.Compare().ToHtml(),
                    market.SweepSupply("P1", 1, 3, steps: 2).ToHtml(),
                ];

                Assert.All(views, view => Assert.DoesNotMatch(@"\bNaN\b|Infinity|∞", view));
                Assert.Equal(
                    solution.Utility.ToDouble(),
                    JsonDocument.Parse(solution.ToJson()).RootElement.GetProperty("utility").GetDouble()
                );
            });

    [Fact]
    public void Every_view_shows_real_figures_under_every_mix_of_rules() => Samples.UnderRules.ForAll(120, market =>
        {
            var solution = market.Solve();
            string[] views =
            [
                market.ToHtml(),
                market.Relax().ToText(),
                solution.ToReport().Replace(PlotlyLibrary.Html, ""),
                solution.Explain(new SolveOptions()).ToText(),
                .. market.Buyers.Select(buyer => solution.Explain(buyer.Name).ToText()),
                market.Compare().ToText(),
                market.Try(Samples.Prices(("P1", 0.3))).ToText(),
                market.Diff(market.WithKeepMoney(!market.KeepMoney)).ToText(),
                market.SweepFloor("P1", 1, 3, steps: 2).ToHtml(),
            ];

            Assert.All(views, view => Assert.DoesNotMatch(@"\bNaN\b|Infinity|∞|by -|costs? -", view));
        });

    [Fact]
    public void Thousands_of_products_fit_a_screen_and_the_views_say_what_they_leave_out()
    {
        const int Products = 5_000;
        var builder = new MarketBuilder();
        for (var product = 0; product < Products; product++)
        {
            builder.Product($"P{product}", 7).Buyer($"b{product}", product + 1, ($"P{product}", 2));
        }

        var market = builder.Build();
        var solution = market.Solve();
        var sweep = market.SweepSupply("P0", steps: 1, options: new SolveOptions { TimeLimit = Timeout.InfiniteTimeSpan });
        string[] views =
        [
            market.ToText(),
            solution.ToText(),
            solution.Explain().ToText(),
            solution.Diff(solution).ToText(),
            sweep.ToText(),
        ];

        Assert.All(views, view => Assert.InRange(view.Split('\n').Length, 5, 65));
        Assert.All(views.SelectMany(view => view.Split('\n')), line => Assert.InRange(line.Length, 0, 120));
        Assert.Contains("The 30 of 5,000 products with most revenue.", views[1]);
        Assert.Contains("\nP4999 ", views[1]);
        Assert.Contains("-\nP4321 ", market.Try(Samples.Prices(("P4321", 1))).ToText());
        Assert.InRange(solution.Plot().ToHtml().Length, 10_000, 150_000);
    }
}
