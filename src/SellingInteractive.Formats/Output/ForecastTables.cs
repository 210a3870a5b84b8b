using SellingInteractive.Model;

namespace SellingInteractive.Output;

/// <summary>Lays a forecast out as tables, for CSV and xlsx alike.</summary>
internal static class ForecastTables
{
    /// <summary>A row for each product. CSV has no other sheet for the totals, so there each row ends with them.</summary>
    public static OutputTable OfPrices(Forecast forecast, bool isWorkbook)
    {
        var totals = isWorkbook ? [] : Totals(forecast);
        OutputCell[] titles =
        [
            "product",
            "price",
            "today",
            "forecast sales",
            "chance of selling out",
            "other samples from",
            "other samples to",
            "note",
        ];
        return new OutputTable(
            "Prices",
            [.. titles, .. totals.Select(total => new OutputCell(total.Title))],
            forecast.Products.Count,
            row =>
            {
                var each = forecast.Products[row];
                return
                [
                    Tabulation.Harmless(each.Name, isWorkbook),
                    OutputCell.Price(each.Product, each.Price),
                    OutputCell.Money(each.Product, each.Product.TodayPrice),
                    Estimate(each.Sold),
                    Estimate(Math.Round(each.SellOutChance, 4)),
                    OutputCell.Price(each.Product, each.Low),
                    OutputCell.Price(each.Product, each.High),
                    Tabulation.Note(each.Product, sellsNothing: each.Sold <= 0),
                    .. totals.Select(total => total.Cell),
                ];
            }
        );
    }

    public static OutputTable OfSummary(Forecast forecast)
    {
        List<(string Title, OutputCell Cell)> cells =
        [
            ("market", forecast.Market.Name),
            .. Totals(forecast),
            ("warnings", string.Join("; ", forecast.Warnings)),
        ];
        return new OutputTable("Summary", [.. cells.Select(pair => new OutputCell(pair.Title))], 1, _ =>
            [.. cells.Select(pair => pair.Cell)]
        );
    }

    private static List<(string Title, OutputCell Cell)> Totals(Forecast forecast)
    {
        static (string, OutputCell)[] Of(string what, ForecastRange? range) =>
            range is null
                ? []
                :
                [
                    ($"forecast {what}", Estimate(range.Value)),
                    ($"{what} from", Estimate(range.Low)),
                    ($"{what} to", Estimate(range.High)),
                ];

        return
        [
            ("customers", OutputCell.Whole(forecast.Customers)),
            ("respondents", OutputCell.Whole(forecast.Respondents)),
            .. Of($"total {GoalNames.Of(forecast.Market.Goal)}", forecast.Expected),
            .. Of("total gain", forecast.Gain),
        ];
    }

    private static OutputCell Estimate(double value) => new(CellText.Estimate(value), IsNumber: true);
}
