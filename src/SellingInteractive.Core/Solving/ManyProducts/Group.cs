using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Solving.ManyProducts;

/// <summary>Wanted products that buyers link together, with those buyers, as a market of their own.</summary>
/// <param name="Market">The group's market.</param>
/// <param name="Products">Each of its products' index in the whole market.</param>
/// <param name="Rows">Each of its buyers' row in the whole market; null where they are the same.</param>
internal sealed record Group(Market Market, int[] Products, int[]? Rows)
{
    public static Group OfWantedProducts(Market market) =>
        Of(market, [.. Enumerable.Range(0, market.ProductCount).Where(market.IsWanted)], null);

    /// <summary>The groups that no buyer links, which can be priced apart.</summary>
    public static List<Group> Independent(Market market)
    {
        var leaders = Enumerable.Range(0, market.ProductCount).ToArray();
        int Leader(int product) => leaders[product] == product ? product : leaders[product] = Leader(leaders[product]);

        var wanted = Enumerable.Range(0, market.ProductCount).Where(market.IsWanted).ToArray();
        var (groups, firstWishes) = (wanted.Length, new List<(int Row, int Product)>());
        for (var row = 0; row < market.BuyerCount && groups > 1; row++)
        {
            var first = -1;
            foreach (var product in market.Budgets.IsZero(row) ? [] : wanted)
            {
                if (market.DenseValues.ElementAt(product).IsZero(row))
                {
                    continue;
                }

                if (first < 0)
                {
                    firstWishes.Add((row, first = product));
                }
                else if (Leader(product) != Leader(first))
                {
                    leaders[Leader(product)] = Leader(first);
                    groups--;
                }
            }
        }

        if (groups == 1)
        {
            return [OfWantedProducts(market)];
        }

        var rows = firstWishes.ToLookup(wish => Leader(wish.Product), wish => wish.Row);
        return [.. wanted.GroupBy(Leader).Select(products => Of(market, [.. products], [.. rows[products.Key]]))];
    }

    public int RowInWhole(int row) => Rows?[row] ?? row;

    private static Group Of(Market whole, int[] products, int[]? rows)
    {
        Column Part(Column column) => rows is null ? column : column.Pick(rows);
        var market = new Market(
            whole.Name,
            Array.ConvertAll(products, product => whole.Products[product]),
            BuyerNames.Numbered(rows?.Length ?? whole.BuyerCount),
            Part(whole.Budgets),
            whole.Values.Part(rows, products)
        );
        return new Group(market, products, rows);
    }
}
