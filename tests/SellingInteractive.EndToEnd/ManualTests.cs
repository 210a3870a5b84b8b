using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace SellingInteractive.EndToEnd;

/// <summary>Runs the examples of the README and docs/ on the packed product. A block's language says how.</summary>
public sealed partial class ManualTests(Sandbox sandbox)
{
    private const string Separator = "--- next example ---";

    public static TheoryData<string> PagesWithData => PagesWith("market", "csv", "json");

    public static TheoryData<string> PagesWithCommands => PagesWith("console");

    [Fact]
    public void No_example_is_in_a_language_that_these_tests_pass_over() =>
        Assert.All(ManualPage.All.SelectMany(page => page.Examples), example =>
            Assert.True(
                example.Language is "market" or "console" or "csharp" or "notebook" or "csv" or "json" or "sh" or "text",
                $"{example.Place} is marked '{example.Language}'."
            )
        );

    [Fact]
    public void Every_link_between_the_pages_leads_to_a_file()
    {
        var links = ManualPage
            .All.Select(page => Path.Combine(Sandbox.Checkout.Root, page.Name))
            .SelectMany(page =>
                LocalLinks().Matches(File.ReadAllText(page)).Select(link => Path.Combine(page, "..", link.Groups[1].Value))
            );

        Assert.NotEmpty(links);
        Assert.All(links, link => Assert.True(Path.Exists(Path.GetFullPath(link)), link));
    }

    [Theory]
    [MemberData(nameof(PagesWithData))]
    public async Task Markets_are_proven_and_outcomes_get_a_verdict(string name)
    {
        var (installation, page) = (await sandbox.InstallAsync(), ManualPage.All.Single(each => each.Name == name));
        var (folder, lastMarket) = (page.WriteFiles(sandbox.NewFolder()), "");

        // A table that market text reads may lack supplies, and is tested through that text.
        foreach (
            var example in page.Examples.Where(each =>
                each.Language is "market" or "csv" or "json" && !page.In("market").Any(text => text.Code.Contains($"\"{each.FileName}\""))
            )
        )
        {
            var file = example.FileName ?? $"example.{example.Language}";
            await File.WriteAllTextAsync(Path.Combine(folder, file), example.Code);
            var isOutcome = example.Language == "json" && JsonNode.Parse(example.Code)!["prices"] is not null;
            var printed = await installation
                .Selling(folder, isOutcome ? ["check", lastMarket, "--solution", file] : ["solve", file])
                .CaptureAsync(Sandbox.Patience);
            example.AssertPrinted(
                example.Promise ?? (isOutcome ? "Check of" : "Proven optimal"),
                printed.StandardOutput + printed.StandardError
            );
            lastMarket = isOutcome ? lastMarket : file;
        }
    }

    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public async Task Commands_print_what_the_page_says(string name)
    {
        var (installation, page) = (await sandbox.InstallAsync(), ManualPage.All.Single(each => each.Name == name));
        var folder = page.WriteFiles(sandbox.NewFolder());
        foreach (var example in page.In("console"))
        {
            Assert.StartsWith("$ selling ", example.Code);
            foreach (var turn in ("\n" + example.Code).Split("\n$ selling ").Skip(1).Select(turn => turn.Split('\n', 2)))
            {
                var promise = turn.ElementAtOrDefault(1) ?? "";
                var result = await installation
                    .Selling(folder, Words().Matches(turn[0]).Select(word => word.Value.Replace("\"", "")))
                    .CaptureAsync(Sandbox.Patience);
                Assert.True(promise.Trim().Length > 0, $"{example.Place} does not show what 'selling {turn[0]}' prints.");
                Assert.True(
                    (result.ExitCode == 2) == promise.Contains("error: "),
                    $"{example.Place}: exit code {result.ExitCode}\n{result.StandardError}"
                );
                example.AssertPrinted(promise, result.StandardError + result.StandardOutput);
            }
        }
    }

    [Fact]
    public async Task Notebook_cells_show_what_the_page_says()
    {
        var installation = await sandbox.InstallAsync();
        var cells = new List<(string Code, Example? Example)> { ("#r \"nuget: SellingInteractive\"", null) };
        foreach (var page in ManualPage.All.Where(page => page.In("notebook").Any()))
        {
            cells.Add(($"#!csharp\nSystem.IO.Directory.SetCurrentDirectory(@\"{page.WriteFiles(sandbox.NewFolder())}\");", null));
            cells.AddRange(page.In("notebook").Select(example => (example.Code, (Example?)example)));
        }

        var executed = await installation.Workspace.RunAsync(
            Notebook.Of(cells.Select(cell => cell.Code)),
            cancellationToken: Sandbox.Patience
        );

        Assert.Contains(cells, cell => cell.Example?.Promise is not null);
        foreach (var (cell, (_, example)) in executed.Cells.Zip(cells))
        {
            Assert.True(
                !cell.Outputs.Any(output => output.IsError) || example?.Promise?.StartsWith("error: ", StringComparison.Ordinal) == true,
                $"{example?.Place}: {cell.Text}"
            );
            example?.AssertPrinted(example.Promise ?? "", cell.Text);
        }
    }

    [Fact]
    public async Task CSharp_examples_compile_with_no_notebook_host_and_print_what_the_page_says()
    {
        var examples = ManualPage
            .All.SelectMany(page => page.In("csharp").Select(example => (Example: example, Folder: page.WriteFiles(sandbox.NewFolder()))))
            .ToList();
        var calls = examples.Select(
            (each, index) =>
                $"""
                    Directory.SetCurrentDirectory(@"{each.Folder}");
                    await Example{index}.Code.RunAsync();
                    Console.WriteLine("{Separator}");
                    """
        );
        var program =
            "#pragma warning disable\nSystem.Globalization.CultureInfo.CurrentCulture = new(\"\");\nConsole.OutputEncoding = "
            + "System.Text.Encoding.UTF8;\n"
            + string.Join('\n', calls.Concat(examples.Select((each, index) => InOwnNamespace(each.Example.Code, index))));

        var outputs = (await (await sandbox.InstallAsync()).RunAppAsync(program)).Split(Separator);

        Assert.Equal(examples.Count + 1, outputs.Length);
        foreach (var (example, output) in examples.Select(each => each.Example).Zip(outputs))
        {
            var promise = example.Promise
                ?? string.Join('\n', PrintedComments().Matches(example.Code).Select(comment => comment.Groups[1].Value));
            Assert.True(promise.Length > 0, $"{example.Place} does not say what it prints.");
            example.AssertPrinted(promise, output);
        }
    }

    private static TheoryData<string> PagesWith(params string[] languages) =>
        [.. ManualPage.All.Where(page => languages.SelectMany(page.In).Any()).Select(page => page.Name)];

    // A program is its usings, then its statements, then its types. One compilation serves all, and none sees another.
    private static string InOwnNamespace(string code, int index)
    {
        var usings = string.Concat(Usings().Matches(code).Select(line => line.Value));
        var parts = FirstType().Split(Usings().Replace(code, ""), 2);
        return $"namespace Example{index} {{\n{usings}static class Code {{ public static async Task RunAsync() "
            + $"{{\n{parts[0]}\n}} }}\n{parts.ElementAtOrDefault(1)}\n}}";
    }

    [GeneratedRegex(@"\]\((?!\w+:)([^)#]+)")]
    private static partial Regex LocalLinks();

    [GeneratedRegex("""(?:"[^"]*"|[^\s"])+""")]
    private static partial Regex Words();

    [GeneratedRegex(@"Console\.WriteLine\(.*; +// (.*)")]
    private static partial Regex PrintedComments();

    [GeneratedRegex(@"^using [\w.]+;\n", RegexOptions.Multiline)]
    private static partial Regex Usings();

    [GeneratedRegex("^(?=(?:sealed )?(?:record|class) )", RegexOptions.Multiline)]
    private static partial Regex FirstType();
}
