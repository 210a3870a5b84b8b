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

        Assert.Matches(@"Sedan +3\.20* .*\n.*Van +4\.26667 ", printed);
        Assert.Contains(
            "Proven optimal",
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
        Assert.Contains("edited Prices for rides", await Clone.Readme(checkout, 0).SucceedAsync(Sandbox.Patience));
    }

    [Fact]
    public async Task Its_tool_solves_a_file_and_its_library_needs_no_host()
    {
        var (checkout, _) = await clone.FirstRun;
        var installation = await Installation.CreateAsync(
            checkout,
            await Packages.BuildAsync(checkout, Sandbox.Patience),
            sandbox.NewFolder()
        );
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
            @"Sedan\s+3\.20*\s(?s:.*)Van\s+4\.26667\s",
            await page.Locator(".code_cell").Nth(2).Locator(".output").InnerTextAsync()
        );
        Assert.Empty(browser.OutsideRequests);
    }

    /// <summary>The clone, after one run of the README's first command.</summary>
    public sealed class Clone(Sandbox sandbox)
    {
        internal Task<(Checkout Checkout, string Printed)> FirstRun => field ??= CloneAndRunAsync();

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
