using SellingInteractive.Pages;
using static Microsoft.Playwright.Assertions;

namespace SellingInteractive.Tests.Viewing;

/// <summary>Sliders and searchable tables, in saved reports and so under their content security policy.</summary>
public sealed class ControlTests : PageTests
{
    private const string Handle = ".selling-slider input[type=range]";
    private const string Box = ".selling-search input";
    private const string Names = ".selling-search td:first-child";
    private const string Status = ".selling-search [role=status]";

    [Fact]
    public async Task A_sweeps_slider_moves_the_prices_the_sales_and_a_line_in_the_chart()
    {
        var page = await Open(Report.Page(Samples.Untied.SweepSupply("A", 10, 30, steps: 2)));
        var firstRow = page.Locator(".selling-slider tbody tr:first-child td");
        await Expect(page.Locator(Drawn)).ToHaveCountAsync(2);
        await Expect(firstRow).ToHaveTextAsync(["■ A", "3.00", "10", "30", "sold out"]);

        await page.Locator(Handle).PressAsync("ArrowRight");

        await Expect(firstRow).ToHaveTextAsync(["■ A", "1.50", "20", "30", "sold out"]);
        await Expect(page.Locator(".selling-slider p")).ToHaveTextAsync("Supply 20: total utility 140 (optimal), revenue 70.");
        await Expect(page.Locator(".shapelayer path")).ToHaveCountAsync(1);
        Assert.Empty(Browser.Errors);
    }

    [Fact]
    public async Task The_paths_slider_has_every_step_and_keeps_names_as_text()
    {
        var solution = Awkward.Market.Solve(new SolveOptions { Method = Method.Iterative });
        var page = await Open(solution.ToReport(ChartKind.Path));

        foreach (var (index, step) in solution.Steps.Index().Reverse())
        {
            await page.Locator(Handle).FillAsync($"{index}");

            await Expect(page.Locator(".selling-slider p b")).ToHaveTextAsync($"Pass from {step.SweepFrom}, step {step.Number}:");
            var cells = await page.Locator(".selling-slider td").AllTextContentsAsync();
            Assert.Equal($"■\u00a0{Awkward.Tags}", cells[0]);
            Assert.Equal(step.Prices[0].ToDouble(), Rational.Parse(cells[1]).ToDouble(), 1e-3);
        }

        Assert.Empty(Browser.Errors);
    }

    [Fact]
    public async Task Buyers_are_found_by_name_or_product_and_sorted_by_number()
    {
        var page = await Open(Awkward.Market.Solve().ToReport(ChartKind.Sales));
        var spends = page.Locator(".selling-search th button", new() { HasText = "Spends" });

        await spends.ClickAsync();
        await Expect(page.Locator(Names)).ToHaveTextAsync(["tied", Awkward.BuyerAsShown, "other", "<s>idle"]);
        await spends.ClickAsync();
        await Expect(page.Locator(Names)).ToHaveTextAsync(["<s>idle", "other", Awkward.BuyerAsShown, "tied"]);
        await page.Locator(Box).FillAsync("</SCRIPT>");
        await Expect(page.Locator(Names)).ToHaveTextAsync([Awkward.BuyerAsShown]);
        await page.Locator(Box).FillAsync("(.*");
        await Expect(page.Locator(Status)).ToHaveTextAsync("No match.");
        Assert.Empty(Browser.Errors);
    }

    [Fact]
    public async Task A_report_searches_100_000_buyers_and_a_notebook_says_that_it_has_fewer()
    {
        var solution = MarketGenerator
            .Generate(new GenerateOptions { Buyers = 100_000 })
            .Solve(new SolveOptions { Method = Method.Iterative });

        var report = await Open(solution.ToReport(ChartKind.Sales));
        await report.Locator("button", new() { HasText = "Next" }).ClickAsync();
        await Expect(report.Locator(Status)).ToHaveTextAsync("26 to 50 of 100,000.");
        await report.Locator(Box).FillAsync("b100000");
        await Expect(report.Locator(Names)).ToHaveTextAsync(["b100000"]);

        var notebook = await Open(solution.ToHtml());
        await Expect(notebook.Locator(Status)).ToContainTextAsync("Searched here: the first 5,000 of 100,000 buyers.");
    }

    [Fact]
    public async Task Without_scripts_or_styles_there_is_no_dead_control_and_names_stay_on_the_left()
    {
        // Jupyter aligns every cell to the right, and drops an untrusted output's own style sheet.
        var html = Samples.Untied.Solve().ToHtml().Replace("<style>", "<style media=none>");

        var page = await Open($"<style>td{{text-align:right}}</style>{html}", scripts: false);

        await Expect(page.Locator("input, button")).ToHaveCountAsync(0);
        await Expect(page.GetByText("ann", new() { Exact = true })).ToHaveCSSAsync("text-align", "-webkit-left");
    }
}
