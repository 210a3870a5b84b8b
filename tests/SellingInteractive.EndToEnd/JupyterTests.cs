using System.Text.RegularExpressions;
using Microsoft.Playwright;
using SellingInteractive.Tests;

namespace SellingInteractive.EndToEnd;

/// <summary>The packed extension in real Jupyter, seen through real Chromium.</summary>
public sealed class JupyterTests(Sandbox sandbox)
{
    private const string Nasty = "</script><b>x";

    private static readonly string[] Cells =
    [
        "#r \"nuget: SellingInteractive\"",
        $"""
            #!market
            product "{Nasty}" supply 10
            product Van supply 5
            buyer "{Nasty}" budget 30 values "{Nasty}" 3, Van 1
            buyer bob budget 21 values "{Nasty}" 1, Van 2
            #!solve
            """,
        "#!plot --chart buyers",
        "#!plot --chart demand",
        "#!set --value @market:solution --name solution --byref\nusing SellingInteractive;\nsolution.Plot(ChartKind.Sales)",
    ];

    [Fact]
    public async Task Charts_draw_offline_keep_names_as_text_and_stay_as_pictures_where_scripts_do_not_run()
    {
        var program = await ClassicNotebook.RequireAsync();
        await using var browser = await Browser.StartAsync();
        var (packages, host) = ((await sandbox.InstallAsync()).Packages, await PinnedHost.RestoreAsync(Sandbox.Checkout, Sandbox.Patience));
        var (folder, home) = (sandbox.NewFolder(), sandbox.NewFolder());
        Notebook.Of(Cells).Save(Path.Combine(folder, "charts.ipynb"));
        await using var server = await JupyterServer.StartAsync(home, port =>
            Jupyter.Server(program, folder, home, host, packages, ClassicNotebook.Arguments(port))
        );
        var page = await browser.NewPageAsync();

        await ClassicNotebook.OpenAsync(server, page, "charts.ipynb");
        await ClassicNotebook.RunAllAsync(page);

        await page.WaitForFunctionAsync(
            "() => document.querySelectorAll('.js-plotly-plot .legend, .js-plotly-plot .barlayer .point').length >= 3"
        );
        Assert.Equal(3, await page.Locator(".js-plotly-plot").CountAsync());
        Assert.Matches(
            $@"{Nasty}\s+3\.00\s(?s:.*)Van\s+4\.20\s",
            await page.Locator(".cell").Nth(1).Locator(".selling").Last.InnerTextAsync()
        );
        await AssertNamesStayTextAsync(page);
        await AssertCompletesAsync(page);
        await page.EvaluateAsync("() => Jupyter.notebook.save_notebook()");

        // The host's own script gives its kernel a second to answer, and after that asks for itself under "undefined".
        Assert.All(browser.Errors, error => Assert.Contains("/undefinedresources/dotnet-interactive.js", error));

        var saved = Notebook.Load(Path.Combine(folder, "charts.ipynb"));
        JupyterServer.AssertKernelListensOnLoopbackOnly(saved);
        Assert.Equal([0, 0, 1, 0, 0], saved.Cells.Select(cell => Regex.Count(cell.Html, "plotly.js \\(basic")));

        // A changed notebook has lost its signature, so Jupyter strips its scripts and styles.
        saved.ForReading().Save(Path.Combine(folder, "untrusted.ipynb"));
        var untrusted = await browser.NewPageAsync();
        await ClassicNotebook.OpenAsync(server, untrusted, "untrusted.ipynb");
        Assert.False(await untrusted.EvaluateAsync<bool>("() => Jupyter.notebook.trusted"));
        await AssertPicturesAsync(untrusted);

        var scriptless = await browser.NewPageAsync(scripts: false);
        await scriptless.SetContentAsync(string.Concat(saved.Cells.Select(cell => cell.Html)));
        await AssertPicturesAsync(scriptless);
        Assert.Empty(browser.OutsideRequests);
    }

    private static async Task AssertNamesStayTextAsync(IPage page)
    {
        var map = page.Locator(".js-plotly-plot").First;
        Assert.Contains(Nasty, await map.Locator(".legend").TextContentAsync());

        await map.ScrollIntoViewIfNeededAsync();
        await map.Locator(".scatterlayer .point").First.HoverAsync(new() { Force = true });
        Assert.Contains(Nasty, await map.Locator(".hoverlayer .hovertext").First.TextContentAsync());
        Assert.Equal(0, await page.Locator(".output b", new() { HasTextRegex = new Regex("^x") }).CountAsync());
    }

    private static async Task AssertCompletesAsync(IPage page)
    {
        const string Typed = "#!market\nproduct Sedan supply 1\nbuyer a budget 1 wants Se";

        var completed = await page.EvaluateAsync<string>(
            """
            code => new Promise(done => Jupyter.notebook.kernel.complete(code, code.length, ({ content }) =>
                done(code.slice(0, content.cursor_start) + content.matches[0] + code.slice(content.cursor_end))))
            """,
            Typed
        );

        Assert.Equal(Typed + "dan", completed);
    }

    private static async Task AssertPicturesAsync(IPage page)
    {
        var pictures = await page.Locator("img[alt*=' ']").AllAsync();
        var charts = 0;
        foreach (var picture in pictures)
        {
            charts +=
                await picture.IsVisibleAsync()
                && await picture.EvaluateAsync<bool>("image => image.decode().then(() => image.naturalHeight > 100)")
                    ? 1
                    : 0;
        }

        Assert.Equal((3, 0), (charts, await page.Locator(".js-plotly-plot").CountAsync()));
        Assert.Contains(Nasty, await page.Locator("table").First.InnerTextAsync());
    }
}
