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
}
