using System.Text.Json;
using SellingInteractive.Cells;
using SellingInteractive.Input;

namespace SellingInteractive.Tests.Formats;

public class ResultSavingTests
{
    // At the floor of 4.20, ann buys A. Bob's value for B is its floor, so he takes the one unit there is. Cy keeps her money.
    private static readonly Market Ruled = MarketText.Parse(
        """
        tick 0.05
        buyers keep money
        product A supply unlimited floor 4.2
        product "=B" supply 1 floor 2
        buyer ann budget 42 values A 8.4
        buyer bob budget 5 values "=B" 2
        buyer cy budget 3 values A 1
        """
    );

    [Fact]
    public void A_solution_under_rules_is_format_2() =>
        Assert.Equal(
            """
            {
              "format": 2,
              "market": "market",
              "keepMoney": true,
              "method": "exact",
              "status": "optimal",
              "proof": "checked",
              "utility": 92,
              "upperBound": 92,
              "revenue": 44,
              "surplus": 42,
              "gap": 0,
              "relaxation": { "utility": 92, "prices": [4.2, 2] },
              "products": [
                { "name": "A", "supply": null, "floor": 4.2, "tick": 0.05, "price": 4.20, "exactPrice": "21/5", "sold": 10 },
                { "name": "=B", "supply": 1, "floor": 2, "tick": 0.05, "price": 2.00, "exactPrice": "2", "sold": 1 }
              ],
              "buyers": [
                { "name": "ann", "product": "A", "quantity": 10, "spend": 42, "utility": 84 },
                { "name": "bob", "product": "=B", "quantity": 1, "spend": 2, "utility": 5 },
                { "name": "cy", "product": null, "quantity": 0, "spend": 0, "utility": 3 }
              ]
            }

            """,
            Ruled.Solve().ToJson()
        );

    [Fact]
    public void Tables_of_a_solution_have_prices_in_full_and_what_each_buyer_spends()
    {
        using var folder = new ScratchFolder();
        Ruled.Solve().Save(folder["s.csv"]);
        Ruled.Solve().Save(folder["s.xlsx"]);
        Assert.Equal(["ann,A,4.20,10,42,84", "bob,'=B,2.00,1,2,5", "cy,,,0,0,3"], File.ReadAllLines(folder["s.csv"])[1..]);
        Assert.Equal("A,4.2,21/5,unlimited,10,42,1,4.2,0.05", Rows(folder["s.xlsx"], "Prices")[1]);
        Assert.Equal("market,exact,optimal,92,92,0,44,42", Rows(folder["s.xlsx"], "Summary")[1]);
    }

    [Fact]
    public void A_trial_has_each_products_demand()
    {
        var trial = JsonDocument.Parse(Ruled.Try(new Dictionary<string, Rational> { ["=B"] = 1 }).ToJson()).RootElement;
        var product = trial.GetProperty("products")[1];
        Assert.Equal(
            ["name", "supply", "price", "exactPrice", "demand", "oversold"],
            product.EnumerateObject().Select(field => field.Name)
        );
        Assert.Equal((97, 47), (trial.GetProperty("utility").GetInt32(), trial.GetProperty("revenue").GetInt32()));
        Assert.Equal(
            ("=B", 1, 5, true),
            (
                product.GetProperty("name").GetString(),
                product.GetProperty("price").GetDouble(),
                product.GetProperty("demand").GetDouble(),
                product.GetProperty("oversold").GetBoolean()
            )
        );
    }

    [Fact]
    public void A_sweep_saves_a_row_for_each_point()
    {
        using var folder = new ScratchFolder();
        var sweep = new MarketBuilder().Product("A", 2).Buyer("x", 6, 1).Build().SweepSupply("A", 1, 2, 2);
        Array.ForEach(["s.csv", "s.xlsx", "s.json"], file => sweep.Save(folder[file]));

        string[] rows =
        [
            "supply of A,status,utility,upper bound,revenue,price of A,sold of A",
            "1,optimal,1,1,6,6,1",
            "1.5,optimal,1.5,1.5,6,4,1.5",
            "2,optimal,2,2,6,3,2",
        ];
        Assert.Equal(rows, File.ReadAllLines(folder["s.csv"]));
        Assert.Equal(rows, Rows(folder["s.xlsx"], "Sweep"));
        Assert.Equal(sweep.ToJson(), File.ReadAllText(folder["s.json"]));
        var points = JsonDocument.Parse(sweep.ToJson()).RootElement.GetProperty("points").EnumerateArray();
        Assert.Equal(["6", "4", "3"], points.Select(point => point.GetProperty("products")[0].GetProperty("exactPrice").GetString()));
    }

    private static List<string> Rows(string path, string sheet)
    {
        using var file = InputFile.Open(path, null, default);
        using var book = Workbook.Open(file, new(), default);
        return
        [
            .. book
                .Sheets.Single(each => each.Name == sheet)
                .Read([])
                .Select(row => string.Join(',', row.Cells.Select(cell => FormattableString.Invariant($"{cell}")))),
        ];
    }
}
