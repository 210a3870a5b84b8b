using SellingInteractive.Commands;
using SellingInteractive.Documents;
using SellingInteractive.Pages;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Notebook;

/// <summary>Tables for the lists that a C# cell takes from a solution, such as the result of a query on its buyers.</summary>
internal static class ListViews
{
    private const int MostRows = 30;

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
                    new("Buyers", sale => Count(sale.BuyerCount))
                )
            ),
            Presentation.OfBlocks<IEnumerable<Purchase>>(purchases =>
                Rows(
                    purchases,
                    new("Buyer", purchase => Label.Short(purchase.Name), IsText: true),
                    new("Buys", purchase => Label.Short(purchase.Product ?? "nothing"), IsText: true),
                    new("Quantity", purchase => Number(purchase.Quantity)),
                    new("Spends", purchase => Number(purchase.Spend)),
                    new("Utility", purchase => Number(purchase.Utility))
                )
            ),
        ];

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
