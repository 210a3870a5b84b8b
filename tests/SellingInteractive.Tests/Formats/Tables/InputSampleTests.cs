using static SellingInteractive.Tests.Formats.Reading;

namespace SellingInteractive.Tests.Formats.Tables;

/// <summary>The files in Inputs are made up, each in a form that some other tool writes.</summary>
public class InputSampleTests
{
    private static readonly ReadOptions Boats = Supplies(("Kayak", 10), ("Canoe", 5));

    [Theory]
    [InlineData("clean.csv", null)]
    [InlineData("row-numbers.csv", "took 'No.' for row numbers")]
    [InlineData("index-column.csv", "took 'Unnamed: 0' for row numbers")]
    [InlineData("pivot-margins.csv", "took 'All' for a margin")]
    [InlineData("summary-rows.csv", "'Min', 'Max', 'Count'")]
    [InlineData("long-with-row-ids.csv", "took 'member' for the buyers' names")]
    [InlineData("r-write-table.txt", "one cell fewer")]
    [InlineData("products-in-rows.csv", "a row for each product")]
    [InlineData("supplies-on-another-sheet.xlsx", "took the supplies from sheet 'Stock'")]
    [InlineData("strict.xlsx", null)]
    [InlineData("column-without-width.xlsx", null)]
    [InlineData("open-document.ods", null)]
    [InlineData("html-named.xls", null)]
    [InlineData("download.zip", null)]
    public void A_file_reads_as_the_clean_one_and_tells_what_was_inferred(string file, string? warning) => AssertBoats(Open(file), warning);

    [Theory]
    [InlineData("long-own-titles.csv", "took 'Bid' for the values")]
    [InlineData("long-melted.csv", "took 'variable' for the products' names")]
    [InlineData("form-grid.csv", "from the question 'Rate each boat'")]
    public void With_supplies_a_file_reads_as_the_clean_one(string file, string warning)
    {
        AssertBoats(Open(file, Boats), warning);
        AssertBoats(Open(file, Supplies(("Kayak", 10)) with { DefaultSupply = 5 }), warning);
        Assert.Equal(Open("clean.csv").WithSupply("Kayak", 5), Open(file, new() { DefaultSupply = 5 }));
    }

    [Theory]
    [InlineData("survey-three-header-rows.csv", "Kayak=10 Canoe=5 | R_1 20: 3 1 | R_2 16: 1 2 | R_3 12: 3 4")]
    [InlineData("ratings-only.csv", "Kayak=10 Canoe=5 | 1 16: 3 1 | 2 16: 1 2 | 3 16: 3 4")]
    public void An_export_names_its_buyers_by_their_ids(string file, string expected)
    {
        var market = Open(file, Boats with { DefaultBudget = 16 });
        Assert.Equal((expected, (Rational)37.5), (market.Summary(), market.Solve().Utility));
    }

    [Fact]
    public void A_title_that_only_contains_budget_is_not_taken_for_it()
    {
        var options = Supplies(("Canoe", 5));
        AssertRefused(
            () => Open("budget-in-a-product-name.csv", options),
            1,
            null,
            "BudgetColumn = \"Budget kayak\" or ReadOptions.BudgetColumn = \"Spend\""
        );
        Assert.Equal(
            "Budget kayak=10 Canoe=5 | ilse 20: 3 1 | omar 16: 1 2 | pia 12: 3 4",
            Open("budget-in-a-product-name.csv", options with { BudgetColumn = "Spend", DefaultSupply = 10 }).Summary()
        );
    }

    [Fact]
    public void One_name_in_two_Unicode_forms_is_one_product()
    {
        var market = Open("accents-two-ways.csv");
        Assert.Equal((2, (Rational)37.5), (market.Products.Count, market.Solve().Utility));
    }

    [Fact]
    public void A_formula_that_was_never_computed_is_refused() =>
        AssertRefused(() => Open("formulas-never-computed.xlsx"), 5, 4, "open the file in a spreadsheet and save it");

    [Fact]
    public void Rounding_noise_gets_a_warning_and_digits_mend_it()
    {
        Open("float-noise.csv").AssertWarns("ReadOptions.Digits = 12");
        var rounded = Open("float-noise.csv", new() { Digits = 12 });
        Assert.Empty(rounded.Warnings);
        Assert.Equal(186.8727, rounded.Solve().Utility.ToDouble(), 4);
    }

    [Fact]
    public void Ranks_get_a_warning_until_the_option_turns_them_round()
    {
        var options = new ReadOptions { DefaultSupply = 5 };
        Assert.Contains(Open("ranks.csv", options).Warnings, warning => warning.Contains("look like ranks"));
        var market = Open("ranks.csv", options with { Ranks = true });
        Assert.Equal(
            ("Kayak=5 Canoe=5 Raft=5 | ilse 20: 3 1 2 | omar 16: 1 3 2 | pia 12: 2 3 1", (Rational)32.5),
            (market.Summary(), market.Solve().Utility)
        );
    }

    [Fact]
    public void Skipped_answers_are_counted()
    {
        var market = Open("skipped-answers.csv");
        Assert.Equal(37.5, market.Solve().Utility);
        Assert.Collection(
            market.Warnings,
            left => Assert.Contains("left out 1 buyer with no budget and no values: 'quinn'", left),
            idle => Assert.Contains("1 buyer will buy nothing", idle)
        );
    }

    [Fact]
    public void True_and_false_are_1_and_0() => Assert.Equal(15, Open("true-false.csv").Solve().Utility);

    private static Market Open(string file, ReadOptions options = null) => MarketFile.Read(Sample("Inputs", file), options);

    private static void AssertBoats(Market market, string warning)
    {
        Assert.Equal((BoatsSummary, (Rational)37.5), (market.Summary(), market.Solve().Utility));
        Assert.True(
            warning is null ? market.Warnings.Count == 0 : market.Warnings.Any(each => each.Contains(warning)),
            string.Join('\n', market.Warnings)
        );
    }
}
