namespace SellingInteractive.EndToEnd;

/// <summary>Runs each tutorial in the real host, outside the checkout, with the packed extension loaded by #r.</summary>
public sealed class TutorialTests(Sandbox sandbox)
{
    // What the output must show for the tutorial's conclusion to hold.
    private static readonly Dictionary<string, string[]> Findings = new()
    {
        ["00-what-to-charge"] =
        [
            @"Single +79 +89 .*\nDouble +129 +179 .*\nFamily +189 +249 .*\nSuite +349 +479 ",
            @"Forecast: profit of about 4,8\d0 from 60 customers",
            @"The gain over today is about 1,2\d0 \(35%\)\. The 90% range is \d",
            @"these prices earn about 3,4\d0 .*\s.*about 3,300",
            @"Proven optimal\. Profit 6,000,",
            @"more profit \(\+67\.\d%\)",
            @"The survey cannot tell these prices from today's",
        ],
        ["01-a-first-market"] =
        [
            @"Sedan +3\.20* .*sold out.*\nVan +4\.26667 .*75%",
            @"Proven optimal\. Total utility 37\.5,",
            @"1 buyer is tied\. Cy",
            "oversell Van",
            @"Sedan +3\.20 .*\nVan +4\.27 ",
        ],
        ["02-why-it-is-np-hard"] =
        [
            @"Proven optimal\. Total utility 30,",
            @"Proven optimal\. Total utility 16\.2,.*\n.*10/9",
            @"Prices for large(?s:.*)Proven optimal",
        ],
        ["03-the-papers-algorithms"] =
        [
            "From A: utility 65/8, factor 8/5",
            "From B: utility 13,",
            @"Total utility 4,",
            @"ptas +10\.2857 +1\.16667 +within 1\.5",
        ],
        ["04-pricing-from-a-spreadsheet"] =
        [
            "60 buyers",
            @"Espresso +19\.69 .*\nFilter +16\.11 ",
            @"2,500 +12\.20 +\S+ +16\.17 ",
            @"Valid\.(?s:.*)These prices oversell",
        ],
        ["05-working-from-csharp"] = ["100 more Morning hours add 503", "100 more Evening hours add 838", "member 7 buys Evening"],
        ["06-many-products"] =
        [
            @"Proven optimal\. Total utility 5,122\.43,",
            "A and D sell out",
            @"rule costs 8\.05%",
            @"Optimal; the rule costs 0[.,]08%",
            "Optimal for 200 products",
            "Feasible; the optimum lies within its bound: True",
        ],
        ["08-three-plans-and-a-rival"] =
        [
            @"Proven optimal\. Revenue 3,881,",
            @"Basic +19 .*\nPro +39 .*\nTeam +89 .*\nAcme \(rival\) +35 +22 ",
            "revenue would be 3,671, against 3,765",
            "`ending 9` binds. Lifting it would earn 116 more",
            "Team` does not bind",
            @"30 +9 +3,353 ",
        ],
        ["07-a-price-list-in-cents"] =
        [
            "oversell Einkorn",
            @"Wheat +1\.04 .*\nRye +1\.43 .*\nSpelt +1\.95 .*\nEinkorn +2\.43 ",
            "Spelt is held up by its floor",
            @"floors cost 4\.82%",
            @"revenue is greatest at a\s+floor\s+of\s+1(\.0+)?,",
        ],
    };

    public static TheoryData<string> Tutorials => [.. Sandbox.Checkout.Tutorials.Select(path => Path.GetFileNameWithoutExtension(path))];

    [Theory]
    [MemberData(nameof(Tutorials))]
    public async Task A_tutorial_runs_and_its_output_supports_its_conclusion(string name)
    {
        var workspace = (await sandbox.InstallAsync()).Workspace;

        var executed = await workspace.RunAsync(Notebook.Load(PathOf(name)), cancellationToken: Sandbox.Patience);

        AssertFindings(name, executed);
        Assert.Single(executed.Cells.SelectMany(cell => cell.Outputs), output => output.Html.Contains("data-selling-plotly"));
    }

    [Theory]
    [MemberData(nameof(Tutorials))]
    public void A_committed_tutorial_has_its_outputs_and_no_library_host_script_or_local_path(string name)
    {
        AssertFindings(name, Notebook.Load(PathOf(name)));
        Assert.DoesNotMatch(
            @"<script|dotnet-interactive-this-cell|\.nuget|/(tmp|home|root|Users)/|[A-Z]:\\\\",
            File.ReadAllText(PathOf(name))
        );
    }

    private static string PathOf(string name) => Path.Combine(Sandbox.Checkout.Notebooks, name + ".ipynb");

    internal static void AssertFindings(string name, Notebook notebook)
    {
        Assert.All(notebook.Cells, cell => Assert.False(cell.Outputs.Any(output => output.IsError), cell.Text));
        var text = string.Join('\n', notebook.Cells.Select(cell => cell.Text));
        Assert.All(Findings[name], finding => Assert.Matches(finding, text));
        Assert.Contains(notebook.Cells, cell => cell.Html.Contains("<figure") && cell.Html.Contains("<img"));
    }
}
