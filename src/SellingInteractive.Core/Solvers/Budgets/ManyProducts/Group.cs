using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Proofs;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.Budgets.ManyProducts;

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
        var sets = new DisjointSets(market.ProductCount);
        var wanted = Enumerable.Range(0, market.ProductCount).Where(market.IsWanted).ToArray();
        var groups = wanted.Length;
        List<(int Row, int Product)> firstWishes = [];
        for (var row = 0; row < market.BuyerCount && groups > 1; row++)
        {
            var wishes = market.Values.Of(row);
            if (!market.Budgets.IsZero(row) && wishes.MoveNext())
            {
                firstWishes.Add((row, wishes.Current.Product));
                while (wishes.MoveNext())
                {
                    groups -= sets.Join(firstWishes[^1].Product, wishes.Current.Product) ? 1 : 0;
                }
            }
        }

        if (groups == 1)
        {
            return [OfWantedProducts(market)];
        }

        var rows = firstWishes.ToLookup(wish => sets.Leader(wish.Product), wish => wish.Row);
        return [.. wanted.GroupBy(sets.Leader).Select(products => Of(market, [.. products], [.. rows[products.Key]]))];
    }

    public int RowInWhole(int row) => Rows?[row] ?? row;

    public PriceStep InWhole(PriceStep step) => step with { Products = Array.ConvertAll(step.Products, product => Products[product]) };

    /// <summary>Writes its buyers' choices among those of the whole market.</summary>
    public void CopyChoices(short[] own, short[] whole)
    {
        for (var row = 0; row < own.Length; row++)
        {
            whole[RowInWhole(row)] = own[row] == Market.NoProduct ? Market.NoProduct : (short)Products[own[row]];
        }
    }

    private static Group Of(Market whole, int[] products, int[]? rows)
    {
        if (products.Length == whole.ProductCount)
        {
            return new Group(whole, products, null);
        }

        Column Part(Column column) => rows is null ? column : column.Pick(rows);
        var market = new Market(
            whole.Name,
            Array.ConvertAll(products, product => whole.Products[product]),
            BuyerNames.Numbered(rows?.Length ?? whole.BuyerCount),
            Part(whole.Budgets),
            whole.Values.Part(rows, products)
        )
        {
            KeepMoney = whole.KeepMoney,
        };
        return new Group(market, products, rows);
    }
}
