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
            Of<Sale>(sales =>
                [
                    new("Product", sale => Label.Short(sale.Name), IsText: true),
                    Money("Price", sales, sale => sale.Price),
                    new("Sold", sale => Apart(sale.Sold, sale.Supply)),
                    new("Supply", sale => Apart(sale.Supply, sale.Sold)),
                    Money("Revenue", sales, sale => sale.Revenue),
                    new("Buyers", sale => Count(sale.Heads)),
                ]
            ),
            Of<Purchase>(purchases =>
                [
                    new("Buyer", purchase => Label.Short(purchase.Name), IsText: true),
                    new("Buys", purchase => Bought(purchase), IsText: true),
                    new("Quantity", purchase => Number(purchase.Quantity)),
                    Money("Spends", purchases, purchase => purchase.Spend),
                    Money("Utility", purchases, purchase => purchase.Utility),
                ]
            ),
            Of<ProductDemand>(demands =>
                [
                    new("Product", demand => Label.Short(demand.Name), IsText: true),
                    Money("Price", demands, demand => demand.Price),
                    new("Demand", demand => Apart(demand.Demand, demand.Product.Supply)),
                    Money("Revenue", demands, demand => demand.Revenue),
                    new("Oversold", demand => demand.Oversold ? "yes" : "no", IsText: true),
                ]
            ),
            Of<ProductChange>(changes =>
                [
                    new("Product", change => Label.Short(change.Name), IsText: true),
                    Money("Price before", changes, change => change.Before?.Price),
                    Money("Price after", changes, change => change.After?.Price),
                ]
            ),
            Of<BuyerChange>(changes =>
                [
                    new("Buyer", change => Label.Short(change.Name), IsText: true),
                    new("Before", change => Bought(change.Before), IsText: true),
                    new("After", change => Bought(change.After), IsText: true),
                    Money("Gain", changes, change => change.Gain),
                ]
            ),
        ];

    private static string Bought(Purchase? purchase) => purchase is null ? Columns.None : Label.Short(purchase.Product ?? "nothing");

    private static TableColumn<T> Money<T>(string title, List<T> rows, Func<T, Rational?> amount) =>
        Columns.Money(title, rows, amount, (_, value) => Number(value));

    private static Presentation Of<T>(Func<List<T>, TableColumn<T>[]> columns) =>
        Presentation.OfBlocks<IEnumerable<T>>(items =>
        {
            var first = items.Take(MostRows + 1).ToList();
            var shown = first.Take(MostRows).ToList();
            return
            [
                Table.Of(shown, columns(shown)),
                .. Screenful.Note(first.Count > MostRows, $"The first {MostRows}. For the next ones, add .Skip({MostRows})."),
            ];
        });
}
