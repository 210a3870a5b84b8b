using SellingInteractive.Analysing;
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
            new Heading($"Relaxation of {market.Called()}"),
            new Paragraph(
                $"If buyers may split their "
                    + $"budgets{(market.HasTicks ? " and ticks are ignored" : "")}, "
                    + $"{(market.ClearsWhenRelaxed() ? "every wanted product sells out and " : "")}"
                    + $"total utility is {RoundedUp(relaxation.Utility)}. No semi equilibrium gives more."
            ),
            Table.Of<int>(
                products,
                new("Product", product => Cell.Product(market, product), IsText: true),
                Columns.Prices(
                    "Price",
                    products,
                    product => (market.Products[product] with { Tick = null }, relaxation.Prices[product]),
                    strong: true
                ),
                Columns.Supplies(products, product => market.Products[product])
            ),
            .. Screenful.Rest(Screenful.Products, market.ProductCount, "product", "read Prices in C#"),
            .. ExactFigures.Of(relaxation, products),
            new Heading("Who buys what", Minor: true),
            Table.Of<Share>(
                shares.Take(Screenful.Buyers),
                new("Buyer", share => Label.Short(share.Buyer), IsText: true),
                new("Buys", share => Cell.Product(market, market.ProductIndex(share.Product)), IsText: true),
                Columns.Quantities("Quantity", shares, share => share.Quantity),
                Columns.Money("Spends", shares, share => share.Spend)
            ),
            .. Screenful.Note(
                shares.Count > Screenful.Buyers,
                $"The first {Count(Screenful.Buyers)} shares. For all of them, call Allocation() in C#."
            ),
        ];
    }
}
