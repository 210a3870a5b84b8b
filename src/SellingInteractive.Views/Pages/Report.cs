using SellingInteractive.Analysing;
using SellingInteractive.Documents;
using SellingInteractive.Drawing;
using SellingInteractive.Model;
using SellingInteractive.Writing;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Pages;

/// <summary>A whole page. Its content security policy forbids every request, so it is the same offline.</summary>
internal static class Report
{
    private const int Buyers = 25;
    private const int Products = 100;

    /// <summary>A row takes up to three lines on a phone, so these fill its screen.</summary>
    private const int RowsOnAPhone = 10;

    public static string Page(Solution solution, IEnumerable<Figure> figures)
    {
        var market = solution.Market;
        var explanation = solution.Explain();
        var title = $"Prices for {market.Called()}";
        return Page(
            title,
            [
                new Heading(title),
                new Paragraph(Opening(market)),
                .. SolutionView.Prices(solution, Products, Screenful.SearchedInReport).Select(FoldedIfLong),
                Part("Why these prices", ExplanationView.Body(explanation)),
                Part("Charts", figures),
                Part("Who buys what", [SolutionView.Buyers(solution, Buyers, Screenful.SearchedInReport)]),
                .. AboutTheData(market),
            ]
        );
    }

    public static string Page(Forecast forecast, IEnumerable<Figure> figures)
    {
        var title = ForecastView.Title(forecast);
        var opening =
            $"This report rests on {Count(forecast.Respondents, "answer")} about what people would pay. It is a forecast for "
            + $"{Count(forecast.Customers, "customer")} who were not asked, and who come one at a time while the stock lasts. "
            + "Each range says how far the sample may have misled us. One season's luck comes on top of it.";
        return Page(
            title,
            [
                new Heading(title),
                new Paragraph(opening),
                .. ForecastView.Body(forecast),
                Part("Charts", figures),
                .. AboutTheData(forecast.Market),
            ]
        );
    }

    public static string Page(Sweep sweep)
    {
        var title = $"A sweep of {sweep.Market.Called()}";
        var opening =
            $"This report prices one market again and again, each time with another {sweep.Subject.Quantity} for {sweep.Subject.Name}. "
            + $"It shows how the prices, the sales and the {sweep.Market.GoalName()} respond.";
        return Page(title, [new Heading(title), new Paragraph(opening)], SweepView.WithCharts(sweep), AboutTheData(sweep.Market));
    }

    private static string Opening(Market market)
    {
        var choice = Wording.Of(market).Choice + (market.KeepMoney ? ", or keeps the money" : "");
        var meaning = market.Goal switch
        {
            Goal.Revenue => "what the buyers pay",
            Goal.Profit => "what the buyers pay, less the costs",
            _ => Wording.Of(market).UtilityMeaning,
        };
        var rules = market.Products.Any(product => product.HasRule) ? ", obey the selling rules" : "";
        var rivals = market.Rivals().Count;
        var against = rivals == 0 ? "" : $" against {Count(rivals, "rival")}";
        return $"This report prices {Count(market.ProductCount - rivals, "product")}{against} for {Count(market.Heads(), "buyer")}, each "
            + "of whom takes "
            + $"{choice}. The prices oversell nothing{rules} and aim at the greatest {market.GoalName()}: {meaning}.";
    }

    /// <summary>The reader has none of the files, so each goes by its bare name.</summary>
    private static Block[] AboutTheData(Market market)
    {
        string WithoutPaths(string text) =>
            market
                .Sources.OrderByDescending(file => file.Name.Length)
                .Aggregate(text, (rest, file) =>
                    rest.Replace(file.Name, Path.GetFileNameWithoutExtension(file.Name), StringComparison.Ordinal)
                );
        var remarks = market.Remarks.Select(remark => new Remark(WithoutPaths(remark.Finding)) { IsSure = remark.IsSure }).ToList();
        var warnings = remarks.FindAll(remark => !remark.IsSure);
        var summary = "About the data" + (warnings.Count == 0 ? "" : $": {Count(warnings.Count, "warning")}");
        return remarks.Count == 0 ? [] : [new Folded(summary, [.. warnings.Select(Notices.Warning), .. Notices.Reading(remarks)])];
    }

    private static Folded Part(string title, IEnumerable<Block> blocks) => new(title, [.. blocks]) { IsPart = true };

    private static Block FoldedIfLong(Block block) =>
        block is Searchable or Table { Rows.Count: > RowsOnAPhone } ? Part("Each product", [block]) : block;

    private static string Write(IEnumerable<Block> blocks) =>
        Html.WriteForOwnPage(blocks.Select(block => block.WithoutAdvice()).Where(block => block is not Paragraph { Text: "", Lead: null }));

    private static string Page(string title, params IEnumerable<Block>[] parts)
    {
        return $$"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; img-src data: blob:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
            <link rel="icon" href="data:,">
            <title>{{Markup.Escape(title)}}</title>
            <style>:root{color-scheme:light dark}
            body{font:15px Arial,Helvetica,sans-serif;max-width:64em;margin:2em auto;padding:0 1em}figure{break-inside:avoid}
            .selling.selling .part{margin-top:1.1em}.selling.selling .part>summary{opacity:1}.part>summary>h3{display:inline}</style>
            </head>
            <body>
            {{string.Concat(parts.Select(Write))}}
            <script>document.querySelectorAll('.part').forEach(part => part.open = !matchMedia('(max-width:640px)').matches)</script>
            {{PlotlyLibrary.Html}}
            </body>
            </html>

            """;
    }
}
