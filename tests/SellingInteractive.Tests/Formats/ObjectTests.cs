using System.Data;
using System.Globalization;
using Microsoft.Data.Analysis;
using static SellingInteractive.Tests.Formats.Reading;

namespace SellingInteractive.Tests.Formats;

public class ObjectTests
{
    private static readonly Rider[] Riders = [new("ann", 3000.5m, 3, 1.25), new("bob", 45.5m, 1, 1), new("cy", 20, 1, null)];

    [Fact]
    public void Objects_become_buyers_through_selectors() => Assert.Equal(CleanSummary, ToMarket(Riders.Where(_ => true)).Summary());

    [Fact]
    public void Faulty_objects_are_all_named_by_their_place()
    {
        var errors = Assert
            .Throws<MarketException>(() => ToMarket([.. Riders, new("ANN", null, -1, double.NaN), new(null, 1, 1, 1)]))
            .Errors;
        Assert.Equal(
            [
                "row 4: the budget is missing",
                "row 4: the value of 'Sedan' is negative",
                "row 4: the value of 'Mini van' is not a finite number",
                "row 4: buyer 'ANN' is already in row 1",
                "row 5: the buyer's name is empty",
            ],
            errors.Select(error => error.ToString().Split(';')[0])
        );
    }

    [Fact]
    public void Too_many_objects_are_refused_before_any_is_read() =>
        AssertRefused(
            () => Enumerable.Range(0, 20_000_001).ToMarket(null, _ => throw new InvalidOperationException(), ("A", 1, _ => 1)),
            null,
            null,
            "20,000,000 buyers"
        );

    [Fact]
    public void A_DataTable_reads_in_any_culture()
    {
        using var table = new DataTable("rides");
        table.Columns.AddRange([new("Buyer"), new("Budget", typeof(decimal)), new("Sedan", typeof(int)), new("Mini van", typeof(double))]);
        foreach (var rider in Riders.Prepend(new("gone", 1, 1, 1)))
        {
            table.Rows.Add(rider.Name, rider.Budget, rider.Sedan, rider.Van);
        }

        table.AcceptChanges();
        table.Rows[0].Delete();
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo("de-DE");
        try
        {
            var market = table.ToMarket(Supplies(("Sedan", 1200), ("Mini van", 40)));
            Assert.Equal(("rides", CleanSummary), (market.Name, market.Summary()));
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    [Fact]
    public void A_DataFrame_reads_through_its_table()
    {
        using var table = DataFrame.LoadCsvFromString(Clean.Replace("1.25", "0.1"), cultureInfo: CultureInfo.InvariantCulture).ToTable();
        Assert.Equal(CleanSummary.Replace("1.25", "0.1"), table.ToMarket().Summary());
    }

    private static Market ToMarket(IEnumerable<Rider> riders) =>
        riders.ToMarket(
            rider => rider.Name,
            rider => rider.Budget,
            ("Sedan", 1200, rider => rider.Sedan),
            ("Mini van", 40, rider => rider.Van)
        );

    private sealed record Rider(string Name, decimal? Budget, int Sedan, double? Van);
}
