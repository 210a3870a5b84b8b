using System.Text.RegularExpressions;
using SellingInteractive.Tests;

namespace SellingInteractive.EndToEnd;

/// <summary>What a newcomer does with a clone of the last commit, in the README's own commands.</summary>
public sealed class FreshCloneTests(Sandbox sandbox, FreshCloneTests.Clone clone) : IClassFixture<FreshCloneTests.Clone>
{
    [Fact]
    public async Task The_first_command_prices_a_market_and_leaves_the_clone_unchanged()
    {
        var (checkout, printed) = await clone.FirstRun;

        Assert.Matches(@"(?s)Double +129 +179 .*Forecast: profit of about 4,8.*Wrote the recommended price list", printed);
        Assert.Contains(
            "The 90% range",
            Notebook.Load(Regex.Match(printed, "The executed notebook is (.*)").Groups[1].Value.Trim()).Cells[2].Html
        );
        Assert.Equal(
            "",
            await Programs
                .Command("git", checkout.Root, "status", "--porcelain", ":!src/SellingInteractive.Commands/Presentation.cs")
                .SucceedAsync(Sandbox.Patience)
        );
    }

    [Fact]
    public async Task The_first_command_runs_the_new_code_after_an_edit()
    {
        var (checkout, before) = await clone.FirstRun;
        var file = Path.Combine(checkout.Sources, "SellingInteractive.Commands", "Presentation.cs");

        // The edit stays, and does no harm to the other tests.
        var code = await File.ReadAllTextAsync(file);
        await File.WriteAllTextAsync(
            file,
            code.Replace("For<Solution>(Views.ToText,", "For<Solution>(solution => \"edited \" + solution.ToText(),")
        );

        Assert.DoesNotContain("edited", before);
        Assert.Contains("edited Prices for hotel", await Clone.Readme(checkout, 0).SucceedAsync(Sandbox.Patience));
    }

    [Fact]
    public async Task Its_tool_solves_a_file_and_its_library_needs_no_host()
    {
        var (checkout, _) = await clone.FirstRun;
        var installation = await clone.Installed;
        var file = Path.Combine(checkout.Root, "tests", "SellingInteractive.Tests", "Cases", "one-sweep-trap.csv");

        var json = await installation.Selling(sandbox.NewFolder(), "solve", file, "--json").SucceedAsync(Sandbox.Patience);
        var printed = await installation.RunAppAsync(
            $$"""
            using SellingInteractive;
            var solution = MarketFile.Read(@"{{file}}").Solve();
            Console.WriteLine($"{solution.Utility} {solution.ToReport().Contains("<figure")}");
            Console.WriteLine(Directory.GetFiles(AppContext.BaseDirectory, "Microsoft.*.dll").Length);
            """
        );

        Assert.Contains("\"utility\": 13,", json);
        Assert.Equal("13 True\n0\n", printed);
    }

    [Fact]
    public async Task Its_tool_takes_a_seller_from_a_survey_to_a_price_list_and_back()
    {
        var installation = await clone.Installed;
        var folder = await FolderWithTheHotelAsync();
        string[] hotel = ["answers.csv", "--whole-units", "--catalog", "rooms.csv", "--tick", "1"];
        Task<string> RunAsync(string verb, params string[] more) =>
            installation.Selling(folder, [verb, .. hotel, .. more]).SucceedAsync(Sandbox.Patience);

        var solved = await RunAsync("solve");
        await RunAsync("export", "--price-list", "--out", "prices.csv");
        var file = Path.Combine(folder, "prices.csv");
        var list = await File.ReadAllTextAsync(file);
        await File.WriteAllTextAsync(file, list.Replace("Suite,605", "Suite,599"));

        AssertRound(solved, list, await RunAsync("try", "--solution", "prices.csv"));
    }

    [Fact]
    public async Task Its_extension_does_the_same_in_a_notebook()
    {
        var workspace = (await clone.Installed).Workspace;
        var notebook = Notebook.Of(
            "#r \"nuget: SellingInteractive\"",
            "#!market\nbuyers want whole units\nbuyers from \"answers.csv\" catalog \"rooms.csv\"",
            "#!solve --tick 1",
            "#!export --price-list --out prices.csv",
            """
            #!csharp
            var list = System.IO.File.ReadAllText("prices.csv");
            System.IO.File.WriteAllText("prices.csv", list.Replace("Suite,605", "Suite,599"));
            Console.Write(list);
            """,
            "#!try --solution prices.csv",
            "#!help"
        );

        var cells = (await workspace.RunAsync(notebook, await FolderWithTheHotelAsync(), Sandbox.Patience)).Cells;

        AssertRound(cells[2].Text, cells[4].Text, cells[5].Text);
        Assert.Contains("as last solved with --tick 1.", cells[3].Text);
        Assert.Contains("#!explain", cells[6].Text);
    }

    [Fact]
    public async Task The_second_command_opens_the_tutorials_in_Jupyter_where_they_solve_and_plot()
    {
        await ClassicNotebook.RequireAsync();
        Prerequisite.Require(
            Programs.OnPath("jupyter-lab") is null,
            "The command would open JupyterLab, whose pages this test cannot drive."
        );
        await using var browser = await Browser.StartAsync();
        var (checkout, _) = await clone.FirstRun;
        await using var server = await JupyterServer.StartAsync(sandbox.NewFolder(), port =>
            Clone.Readme(checkout, 1, ClassicNotebook.Arguments(port))
        );
        var page = await browser.NewPageAsync();

        await ClassicNotebook.OpenAsync(server, page, Path.GetFileName(checkout.Tutorials[0]));
        await ClassicNotebook.RunAllAsync(page);

        await page.Locator(".js-plotly-plot .scatterlayer .point").First.WaitForAsync();
        Assert.Matches(
            @"Single\s+79\s+89\s(?s:.*)Suite\s+349\s+479\s",
            await page.Locator(".code_cell").Nth(2).Locator(".output").InnerTextAsync()
        );
        Assert.Empty(browser.OutsideRequests);
    }

    private static void AssertRound(string solved, string list, string tried)
    {
        Assert.Matches(@"(?s)Proven optimal\. Profit 6,000,.*Today, profit is about 3,[56]\d0,", solved);
        Assert.Equal(
            "product,price,today,change\nSingle,105,79,26\nDouble,200,129,71\nFamily,345,189,156\nSuite,605,349,256",
            list.TrimEnd()
        );
        Assert.Matches(@"(?s)Nothing is oversold\. At these prices, profit would be 5,982, against 6,000.*-\nSuite +599 ", tried);
    }

    private async Task<string> FolderWithTheHotelAsync()
    {
        var data = Path.Combine((await clone.FirstRun).Checkout.Notebooks, "data");
        var folder = sandbox.NewFolder();
        Workspace.Copy(Path.Combine(data, "answers.csv"), folder);
        Workspace.Copy(Path.Combine(data, "rooms.csv"), folder);
        return folder;
    }

    /// <summary>The clone, after one run of the README's first command.</summary>
    public sealed class Clone(Sandbox sandbox)
    {
        internal Task<(Checkout Checkout, string Printed)> FirstRun => field ??= CloneAndRunAsync();

        /// <summary>Its packages, in a folder outside it.</summary>
        internal Task<Installation> Installed => field ??= InstallAsync();

        /// <summary>One of the README's commands that start the launcher, counted from 0.</summary>
        internal static CliWrap.Command Readme(Checkout checkout, int index, params string[] more)
        {
            var line = Regex.Matches(
                File.ReadAllText(Path.Combine(checkout.Root, "README.md")),
                "^dotnet (run --project tools/[^#\n]*)",
                RegexOptions.Multiline
            )[index];
            return Programs.Dotnet(checkout.Root, [.. line.Groups[1].Value.Trim().Split(' '), .. more]);
        }

        private async Task<Installation> InstallAsync()
        {
            var (checkout, _) = await FirstRun;
            return await Installation.CreateAsync(checkout, await Packages.BuildAsync(checkout, Sandbox.Patience), sandbox.NewFolder());
        }

        private async Task<(Checkout, string)> CloneAndRunAsync()
        {
            Sandbox.RequireGit();

            // On a new machine, two restores of the host tools at once would write the same files.
            await sandbox.InstallAsync();
            var checkout = new Checkout(sandbox.NewFolder());
            await Programs
                .Command("git", checkout.Root, "clone", "--quiet", new Uri(Sandbox.Checkout.Root).AbsoluteUri, ".")
                .SucceedAsync(Sandbox.Patience);
            return (checkout, await Readme(checkout, 0).SucceedAsync(Sandbox.Patience));
        }
    }
}
