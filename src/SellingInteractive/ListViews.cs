using SellingInteractive.Commands;
using SellingInteractive.Documents;
using SellingInteractive.Pages;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Notebook;

/// <summary>Tables for the lists that a C# cell takes from a solution, such as the result of a query on its buyers.</summary>
internal static class ListViews
{
    private const int MostRows = 30;
    private const string Absent = "–";

    public static IEnumerable<Presentation> All =>
        [
            Presentation.OfBlocks<IEnumerable<Sale>>(sales =>
                Rows(
                    sales,
                    new("Product", sale => Label.Short(sale.Name), IsText: true),
                    new("Price", sale => Number(sale.Price)),
                    new("Sold", sale => Apart(sale.Sold, sale.Supply)),
                    new("Supply", sale => Apart(sale.Supply, sale.Sold)),
                    new("Revenue", sale => Number(sale.Revenue)),
                    new("Buyers", sale => Count(sale.Heads))
                )
            ),
            Presentation.OfBlocks<IEnumerable<Purchase>>(purchases =>
                Rows(
                    purchases,
                    new("Buyer", purchase => Label.Short(purchase.Name), IsText: true),
                    new("Buys", purchase => Bought(purchase), IsText: true),
                    new("Quantity", purchase => Number(purchase.Quantity)),
                    new("Spends", purchase => Number(purchase.Spend)),
                    new("Utility", purchase => Number(purchase.Utility))
                )
            ),
            Presentation.OfBlocks<IEnumerable<ProductDemand>>(demands =>
                Rows(
                    demands,
                    new("Product", demand => Label.Short(demand.Name), IsText: true),
                    new("Price", demand => Number(demand.Price)),
                    new("Demand", demand => Apart(demand.Demand, demand.Product.Supply)),
                    new("Revenue", demand => Number(demand.Revenue)),
                    new("Oversold", demand => demand.Oversold ? "yes" : "no", IsText: true)
                )
            ),
            Presentation.OfBlocks<IEnumerable<ProductChange>>(changes =>
                Rows(
                    changes,
                    new("Product", change => Label.Short(change.Name), IsText: true),
                    new("Price before", change => change.Before is { } sale ? Number(sale.Price) : Absent),
                    new("Price after", change => change.After is { } sale ? Number(sale.Price) : Absent)
                )
            ),
            Presentation.OfBlocks<IEnumerable<BuyerChange>>(changes =>
                Rows(
                    changes,
                    new("Buyer", change => Label.Short(change.Name), IsText: true),
                    new("Before", change => Bought(change.Before), IsText: true),
                    new("After", change => Bought(change.After), IsText: true),
                    new("Gain", change => Number(change.Gain))
                )
            ),
        ];

    private static string Bought(Purchase? purchase) => purchase is null ? Absent : Label.Short(purchase.Product ?? "nothing");

    private static IEnumerable<Block> Rows<T>(IEnumerable<T> items, params TableColumn<T>[] columns)
    {
        var first = items.Take(MostRows + 1).ToList();
        return
        [
            Table.Of(first.Take(MostRows), columns),
            .. Screenful.Note(first.Count > MostRows, $"The first {MostRows}. For the next ones, add .Skip({MostRows})."),
        ];
    }
}
