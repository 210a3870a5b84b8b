using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using SellingInteractive.Tests;

namespace SellingInteractive.EndToEnd;

/// <summary>The installed kernel in real JupyterLab, in a folder outside the checkout, for a user with an empty NuGet cache.</summary>
public sealed class JupyterLabTests(Sandbox sandbox)
{
    [Fact]
    public async Task A_tutorial_runs_offline_and_survives_Stop_a_new_theme_and_a_narrow_pane()
    {
        await JupyterLab.RequireAsync();
        await using var browser = await Browser.StartAsync();
        await sandbox.InstallAsync();
        var (home, folder) = (sandbox.NewFolder(), sandbox.NewFolder());
        using var onlySource = ListenAsTheOnlySource(home);
        var reference = Regex.Match(await LaunchAsync("install", home), "#r \".*\"").Value;
        var tutorial = await File.ReadAllTextAsync(Sandbox.Checkout.Tutorials[1]);
        await File.WriteAllTextAsync(
            Path.Combine(folder, "mine.ipynb"),
            tutorial.Replace("#r \\\"nuget: SellingInteractive\\\"", reference.Replace("\"", "\\\""))
        );

        await using (var server = await JupyterServer.StartAsync(home, port => AsUser(home, JupyterLab.Server(port, folder))))
        {
            var page = await browser.NewPageAsync();
            var lab = await JupyterLab.OpenAsync(server, page, "mine.ipynb");
            await lab.ExecuteAsync("notebook:clear-all-cell-outputs");
            await lab.ExecuteAsync("notebook:run-all-cells");

            var executed = await lab.CopyAsync(Path.Combine(home, "executed.ipynb"));
            TutorialTests.AssertFindings(Path.GetFileNameWithoutExtension(Sandbox.Checkout.Tutorials[1]), executed);
            JupyterServer.AssertKernelListensOnLoopbackOnly(executed);
            Assert.False(onlySource.Pending(), "#r asked a NuGet source.");

            await AssertTypedCellsRunAsync(lab, page);
            await AssertCompletionInsertsWhatWasPickedAsync(lab, page);
            await AssertPlotlyIsStoredOnceAsync(lab, home);
            await AssertSliderMovesPricesAsync(lab);
            var chart = (await lab.RunAsync("#!plot --chart sales")).Locator(".js-plotly-plot");
            await AssertTextFollowsTheThemeAsync(lab, page, chart);
            await AssertChartFitsANarrowPaneAsync(page, chart);
            await AssertStopKeepsEverythingAsync(lab);
        }

        Assert.StartsWith("Removed", await LaunchAsync("uninstall", home));
        Assert.Empty(Directory.GetFileSystemEntries(Path.Combine(home, "kernels")));
    }

    private static Task<string> LaunchAsync(string command, string home) =>
        Programs
            .Dotnet(home, typeof(Launcher).Assembly.Location, command)
            .WithVariable("JUPYTER_DATA_DIR", home)
            .SucceedAsync(Sandbox.Patience);

    private static CliWrap.Command AsUser(string home, CliWrap.Command command) =>
        command
            .WithVariable("no_proxy", "127.0.0.1")
            .WithVariable("HOME", home)
            .WithVariable("DOTNET_CLI_HOME", home)
            .WithVariable("NUGET_PACKAGES", Path.Combine(home, "cache"));

    // It never answers, as if the network were down.
    private static TcpListener ListenAsTheOnlySource(string home)
    {
        var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        File.WriteAllText(
            Path.Combine(Directory.CreateDirectory(Path.Combine(home, ".nuget", "NuGet")).FullName, "NuGet.Config"),
            $"""
            <configuration><packageSources>
              <clear /><add key="silent" value="https://{listener.LocalEndpoint}/index.json" />
            </packageSources></configuration>
            """
        );
        return listener;
    }

    private static async Task AssertTypedCellsRunAsync(JupyterLab lab, IPage page)
    {
        async Task<string> RunTypedAsync(string keys)
        {
            var cell = await lab.TypeAsync(keys);
            Assert.Matches(@"\n +#!\w+$", await lab.SourceAsync());
            await page.Keyboard.PressAsync("Control+Enter");
            await Assertions.Expect(cell.Locator(".jp-InputPrompt")).ToHaveTextAsync(new Regex(@"\[\d+\]"), new() { Timeout = 240_000 });
            return await cell.Locator(".jp-OutputArea").InnerTextAsync();
        }

        var readme = ManualPage.All[0].In("notebook").Last().Code.TrimEnd();

        Assert.Contains("Proven optimal. Total utility 37.4941", await RunTypedAsync(readme));
        Assert.Matches("(?s)Prices for the market.*why these prices", await RunTypedAsync("#!solve --tick 0.1\n#!explain"));
    }

    private static async Task AssertCompletionInsertsWhatWasPickedAsync(JupyterLab lab, IPage page)
    {
        await lab.RunAsync(
            "#!market bikes\nbuyers want whole units\nproduct \"City bike\" supply 1\nproduct E-bike supply 1\nbuyer a wants E-bike"
        );
        async Task AssertCompletesAsync(string keys, string picked, string ending)
        {
            var cell = await lab.TypeAsync(keys);
            await page.Keyboard.PressAsync("Tab");
            var offered = page.Locator(".jp-Completer-item");
            await offered.Filter(new() { HasText = picked }).WaitForAsync();
            foreach (var _ in (await offered.AllInnerTextsAsync()).TakeWhile(item => !item.Contains(picked)))
            {
                await page.Keyboard.PressAsync("ArrowDown");
            }

            await page.Keyboard.PressAsync("Enter");
            await Assertions.Expect(cell.Locator(".cm-line").Last).ToHaveTextAsync(ending, new() { Timeout = 20_000 });
            await lab.ExecuteAsync("notebook:delete-cell");
        }

        await AssertCompletesAsync("#!solve --tick 1\n#!sweep --cost-of ", "City bike", "#!sweep --cost-of \"City bike\"");
        await AssertCompletesAsync("#!sweep --cost-of ", "E-bike", "#!sweep --cost-of E-bike");
        await AssertCompletesAsync("#!sweep --cost-of E-", "E-bike", "#!sweep --cost-of E-bike");
    }

    private static async Task AssertPlotlyIsStoredOnceAsync(JupyterLab lab, string home)
    {
        var tutorialsChart = (await lab.CopyAsync(Path.Combine(home, "now.ipynb"))).Cells.Single(HasPlotly).Source;
        await lab.RunAsync(tutorialsChart);
        Assert.Single((await lab.CopyAsync(Path.Combine(home, "now.ipynb"))).Cells, HasPlotly);

        await lab.ExecuteAsync("notebook:run-all-cells");
        Assert.Single((await lab.CopyAsync(Path.Combine(home, "now.ipynb"))).Cells, HasPlotly);

        static bool HasPlotly(Cell cell) => cell.Html.Contains("data-selling-plotly");
    }

    private static async Task AssertSliderMovesPricesAsync(JupyterLab lab)
    {
        var sweep = await lab.RunAsync("#!sweep rides --product Van --from 4 --to 8 --steps 2");
        var slider = sweep.Locator("input[type=range]");
        var shown = sweep.Locator(".selling-slider table");

        await slider.PressAsync("End");
        await shown.Filter(new() { HasText = "2.625" }).WaitForAsync();
        await slider.PressAsync("Home");
        await shown.Filter(new() { HasText = "4.26667" }).WaitForAsync();
        Assert.DoesNotContain("2.625", await shown.InnerTextAsync());
    }

    private static async Task AssertTextFollowsTheThemeAsync(JupyterLab lab, IPage page, ILocator chart)
    {
        foreach (var (theme, isTextLight) in new[] { ("JupyterLab Dark", true), ("JupyterLab Light", false) })
        {
            await chart.Locator(".xtick text").First.WaitForAsync();
            await lab.ChangeThemeAsync(theme);
            await page.WaitForFunctionAsync(
                "([chart, isLight]) => getComputedStyle(chart.querySelector('.xtick text')).fill.match(/\\d+/)[0] > 128 === isLight",
                new object[] { await chart.ElementHandleAsync(), isTextLight }
            );
        }
    }

    // The pane narrows while the window stays, so the page gets no resize event.
    private static async Task AssertChartFitsANarrowPaneAsync(IPage page, ILocator chart)
    {
        var wide = (await chart.Locator(".main-svg").First.BoundingBoxAsync())!.Width;
        await page.EvaluateAsync("() => { jupyterapp.shell.expandLeft(); jupyterapp.shell._hsplitPanel.setRelativeSizes([1, 1, 0]); }");
        await page.WaitForFunctionAsync(
            """
            ([chart, wide]) => {
              const drawn = chart.querySelector('.main-svg').getBoundingClientRect();
              return drawn.width < wide - 100 && drawn.right <= chart.closest('.jp-OutputArea').getBoundingClientRect().right + 1;
            }
            """,
            new object[] { await chart.ElementHandleAsync(), (double)wide }
        );
    }

    private static async Task AssertStopKeepsEverythingAsync(JupyterLab lab)
    {
        await lab.RunAsync($"#!generate hard --numbers {Sandbox.HardNumbers}\n#!csharp\nusing SellingInteractive;\nvar kept = 6 * 7;");
        const string FromCSharp = """
            #!set --value @market:hard --name hard --byref
            Console.WriteLine("begun");
            hard.Solve(new() { TimeLimit = TimeSpan.FromHours(1), Stop = SellingExtension.Stop })
            """;
        foreach (var (code, sign) in new[] { ("#!solve hard --time-limit 3600", "best utility"), (FromCSharp, "begun") })
        {
            var (outputs, ended) = await lab.StartAsync(code);
            await outputs.GetByText(sign).WaitForAsync();
            await lab.ExecuteAsync("notebook:interrupt-kernel");
            await ended;
            Assert.Matches("(?is)Prices for hard.*stopped", await outputs.InnerTextAsync());
        }

        Assert.Matches(
            "(?s)Proven optimal.*kept 42",
            await (await lab.RunAsync("#!solve rides\n#!csharp\n$\"kept {kept}\"")).InnerTextAsync()
        );
    }
}
