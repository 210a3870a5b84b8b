using SellingInteractive.Documents;
using SellingInteractive.Drawing;
using SellingInteractive.Model;
using SellingInteractive.Writing;

namespace SellingInteractive.Pages;

/// <summary>A whole page. Its content security policy forbids every request, so it is the same offline.</summary>
internal static class Report
{
    private const int Buyers = 25;

    public static string Page(Solution solution, IEnumerable<Figure> figures) =>
        Page(
            $"Prices for {solution.Market.Name}",
            Html.Write([
                .. SolutionView.Prices(solution, Limits.Products),
                .. solution.Market.Warnings.Select(Notices.Warning),
                .. ExplanationView.Of(solution.Explain()),
                new Heading("Charts"),
                .. figures,
                .. SolutionView.Buyers(solution, Buyers, minor: false),
            ])
        );

    public static string Page(Sweep sweep) => Page($"A sweep of {sweep.Market.Name}", Html.Write(SweepView.WithCharts(sweep)));

    private static string Page(string title, string body)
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
            body{font:15px Arial,Helvetica,sans-serif;max-width:64em;margin:2em auto;padding:0 1em}figure{break-inside:avoid}</style>
            </head>
            <body>
            {{body}}
            {{PlotlyLibrary.Html}}
            </body>
            </html>

            """;
    }
}
