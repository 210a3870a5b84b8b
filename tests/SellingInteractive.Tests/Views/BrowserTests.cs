using Microsoft.Playwright;
using SellingInteractive.Drawing;
using static Microsoft.Playwright.Assertions;

namespace SellingInteractive.Tests.Viewing;

public sealed class BrowserTests : PageTests
{
    private const int ChartsInReport = 8;

    private static Solution Solved => Awkward.Market.Solve(new SolveOptions { Method = Method.Iterative });

    [Fact]
    public async Task A_report_draws_every_chart_with_no_request_and_no_error()
    {
        var page = await Open(Solved.ToReport());

        await Expect(page.Locator(Drawn)).ToHaveCountAsync(ChartsInReport);
        await Expect(page.Locator(".selling-chart img:visible")).ToHaveCountAsync(0);
        await Expect(page.Locator(".xtitle")).ToHaveCountAsync(ChartsInReport);
        await Expect(page.Locator(".ytitle")).ToHaveCountAsync(ChartsInReport);
        Assert.Empty(Browser.Errors);
        Assert.Empty(Browser.OutsideRequests);
    }

    [Fact]
    public async Task With_scripts_off_every_chart_is_a_picture()
    {
        var page = await Open(Solved.ToReport(), scripts: false);

        await Expect(page.Locator(".selling-chart img:visible")).ToHaveCountAsync(ChartsInReport);
        Assert.All(await page.Locator(".selling-chart img").EvaluateAllAsync<int[]>("all => all.map(image => image.naturalWidth)"), width =>
            Assert.Equal(Figure.Width, width)
        );
        var bars = await page.Locator("td img").EvaluateAllAsync<int[]>("all => all.map(image => image.naturalWidth)");
        Assert.Equal([100, 100], bars);
    }

    [Fact]
    public async Task Long_names_wrap_so_that_no_number_is_cut_off_in_a_narrow_notebook()
    {
        var market = new MarketBuilder()
            .Product("A rather long name for the first one", 10)
            .Product("Van", 5)
            .Buyer("ann", 20, 3, 1)
            .Buyer("bob", 16, 1, 2)
            .Buyer("cy", 12, 3, 4)
            .Build();

        var page = await Open($"<!DOCTYPE html><body style='width:700px;font:14px DejaVu Sans,sans-serif'>{market.Solve().ToHtml()}");

        var hidden = await page.Locator("table").EvaluateAllAsync<int[]>("all => all.map(table => table.scrollWidth - table.clientWidth)");
        Assert.Equal([0, 0], hidden);
    }

    [Fact]
    public async Task Names_stay_text_in_tables_legends_and_hovers()
    {
        var page = await Open(Solved.ToReport());
        await Expect(page.Locator(Drawn)).ToHaveCountAsync(ChartsInReport);
        var (demand, buyers) = (page.Locator(".js-plotly-plot").Nth(0), page.Locator(".js-plotly-plot").Nth(1));

        Assert.Equal("Prices for <u>m</title><!--", await page.TitleAsync());
        Assert.Contains(Awkward.BuyerAsShown, await page.Locator("td").AllTextContentsAsync());
        Assert.Equal([Awkward.Tags, Awkward.Templates], (await demand.Locator(".legendtext").AllTextContentsAsync()).Take(2));

        await Hover(page, buyers.Locator(".scatterlayer .point").First);
        await Expect(buyers.Locator(".hovertext")).ToContainTextAsync(Awkward.BuyerAsShown);

        // A curve's hover is a template with the names inside it.
        await Hover(page, demand.Locator(".nsewdrag"), across: 0.98, down: 0.96);
        await Expect(demand.Locator(".hovertext")).ToContainTextAsync($"Price of {Awkward.Tags} ÷ price of {Awkward.Templates}: ");
        Assert.Empty(Browser.Errors);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_chart_upgrades_whether_it_or_the_library_comes_first(bool libraryFirst)
    {
        var chart = Solved.Plot(ChartKind.Sales).ToHtml();
        var page = await Open(
            "<!DOCTYPE html><script>window.define = Object.assign(() => { throw 'RequireJS was used'; }, { amd: {} }); "
                + "window.Plotly = 'theirs';</script><body>"
        );
        Task Show(string html) =>
            page.EvaluateAsync(
                "html => { document.body.append(document.createRange().createContextualFragment(html)); "
                    + "return new Promise(done => setTimeout(done)); }",
                html
            );

        await Show(libraryFirst ? PlotlyLibrary.Html : chart);
        await Expect(page.Locator(".selling-chart img:visible")).ToHaveCountAsync(libraryFirst ? 0 : 1);
        await Show(libraryFirst ? chart : PlotlyLibrary.Html);

        await Expect(page.Locator(Drawn)).ToHaveCountAsync(1);
        Assert.Equal("theirs", await page.EvaluateAsync<string>("window.Plotly"));
        Assert.Empty(Browser.Errors);
    }

    [Fact]
    public async Task Chart_text_follows_a_change_of_theme_and_prints_dark()
    {
        var page = await Open($"<!DOCTYPE html><body style='color:#000'>{Solved.Plot(ChartKind.Demand).ToHtml()}{PlotlyLibrary.Html}");
        var texts = page.Locator(".xtick text, .xtitle, .legendtext");
        Task<string[]> Fills() => texts.EvaluateAllAsync<string[]>("all => [...new Set(all.map(text => getComputedStyle(text).fill))]");
        await Expect(page.Locator(".legendtext")).ToHaveCountAsync(4);

        Assert.Equal(["rgb(0, 0, 0)"], await Fills());
        await page.EvaluateAsync("document.body.style.color = '#fff'");
        Assert.Equal(["rgb(255, 255, 255)"], await Fills());
        await page.EmulateMediaAsync(new() { Media = Media.Print });
        Assert.Equal(["rgb(85, 85, 85)"], await Fills());
    }

    [Fact]
    public async Task A_chart_follows_its_pane_when_the_window_keeps_its_size()
    {
        var page = await Open($"<!DOCTYPE html><body>{Solved.Plot(ChartKind.Sales).ToHtml()}{PlotlyLibrary.Html}");
        var picture = page.Locator(".main-svg").First;
        await Expect(picture).ToHaveAttributeAsync("width", "720");

        await page.EvaluateAsync("document.body.style.width = '400px'");

        await Expect(picture).ToHaveAttributeAsync("width", "400");
    }

    [Fact]
    public async Task On_a_phone_a_report_starts_folded_and_nothing_is_cut_off()
    {
        var market = MarketFile.Read(TestFiles.SharedData("retail-20.csv"));
        var page = await Open(market.Solve(new SolveOptions { TimeLimit = TimeSpan.FromSeconds(1) }).ToReport(), width: 390);
        await Expect(page.Locator(Drawn)).ToHaveCountAsync(await page.Locator("figure").CountAsync());
        Assert.InRange(await page.EvaluateAsync<int>("document.body.offsetHeight"), 200, 1_000);

        await page.EvaluateAsync("document.querySelectorAll('details').forEach(part => part.open = true)");

        await page.WaitForFunctionAsync(
            """
            () => [...document.querySelectorAll('td, th, p, .main-svg text')]
                .map(part => part.getBoundingClientRect()).every(box => box.left >= 0 && box.right <= 390)
            """
        );

        Assert.Equal(390, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    }

    [Fact]
    public async Task The_usual_charts_stay_short_of_a_notebooks_scroll_box_and_the_folded_ones_open()
    {
        const int HundredLines = 1_800;
        var page = await Open($"<!DOCTYPE html><body style='font:14px sans-serif'>{Solved.Plot().ToHtml()}{PlotlyLibrary.Html}");
        await Expect(page.Locator(Drawn)).ToHaveCountAsync(6);

        Assert.InRange(await page.EvaluateAsync<int>("document.body.offsetHeight"), 1_000, HundredLines);
        await Expect(page.Locator(".selling-slider input")).ToBeVisibleAsync();
        await page.Locator("summary").ClickAsync();
        await Expect(page.Locator(".js-plotly-plot:visible")).ToHaveCountAsync(6);
    }

    [Theory]
    [InlineData(1100)]
    [InlineData(390)]
    public async Task No_name_covers_a_marker(int width)
    {
        var maps = Enumerable
            .Range(1, 12)
            .Select(seed => MarketGenerator.Generate(new GenerateOptions { Buyers = 8, Seed = seed }))
            .Select(market => market.Solve().Plot(ChartKind.Buyers).ToHtml());
        var page = await Open($"<!DOCTYPE html><body>{string.Concat(maps)}{PlotlyLibrary.Html}", width: width);
        await Expect(page.Locator(Drawn)).ToHaveCountAsync(12);

        var covering = await page.EvaluateAsync<string[]>(
            """
            [...document.querySelectorAll('.js-plotly-plot')].flatMap(chart => {
                const markers = [...chart.querySelectorAll('.scatterlayer .trace:not(:has(.textpoint)) .point')]
                    .map(marker => marker.getBoundingClientRect());
                const overlap = (a, b) => a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 1 && b.top < a.bottom - 1;
                return [...chart.querySelectorAll('.textpoint')]
                    .filter(name => markers.some(marker => overlap(name.getBoundingClientRect(), marker)))
                    .map(name => name.textContent);
            })
            """
        );

        Assert.Empty(covering);
        Assert.InRange(await page.Locator(".textpoint").CountAsync(), 80, 96);
    }

    private static async Task Hover(IPage page, ILocator target, double across = 0.5, double down = 0.5)
    {
        await target.ScrollIntoViewIfNeededAsync();
        var box = await target.BoundingBoxAsync();
        await page.Mouse.MoveAsync((float)(box.X + (box.Width * across)), (float)(box.Y + (box.Height * down)));
    }
}
