using SellingInteractive.Documents;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Pages;

internal static class RelaxationView
{
    public static IEnumerable<Block> Of(Relaxation relaxation)
    {
        var market = relaxation.Market;
        var products = Screenful.First(Screenful.Products, market.ProductCount).ToList();
        var shares = relaxation.Allocation().Take(Screenful.Buyers + 1).ToList();
        return
        [
            new Heading($"Relaxation of {market.Name}"),
            new Paragraph(
                $"If buyers may split their budgets, every wanted product sells out and total utility is "
                    + $"{Number(relaxation.Utility)}. No semi equilibrium gives more."
            ),
            Table.Of<int>(
                products,
                new("Product", product => Cell.Product(market, product), IsText: true),
                new("Price", product => new Cell(Number(relaxation.Prices[product])) { Strong = true }),
                SolutionView.ExactPrices(products, product => relaxation.Prices[product]),
                new("Supply", product => Number(market.Products[product].Supply))
            ),
            .. Screenful.Rest(Screenful.Products, market.ProductCount, "product", "read Prices in C#"),
            new Heading("Who buys what", Minor: true),
            Table.Of<Share>(
                shares.Take(Screenful.Buyers),
                new("Buyer", share => Label.Short(share.Buyer), IsText: true),
                new("Buys", share => Cell.Product(market, market.ProductIndex(share.Product)), IsText: true),
                new("Quantity", share => Number(share.Quantity)),
                new("Spends", share => Number(share.Spend))
            ),
            .. Screenful.Note(
                shares.Count > Screenful.Buyers,
                $"The first {Count(Screenful.Buyers)} shares. For all of them, call Allocation() in C#."
            ),
        ];
    }
}
