using SellingInteractive.Input;
using SellingInteractive.Numbers;
using SellingInteractive.Output;

namespace SellingInteractive.Text;

internal static class MarketTextWriter
{
    public static void Write(Market market, TextWriter text, CancellationToken cancellation = default)
    {
        var products = market.Products.Select(product => TextNames.Write(product.Name)).ToArray();
        text.Write($"market {TextNames.Write(market.Name)}\n");
        for (var product = 0; product < products.Length; product++)
        {
            text.Write($"product {products[product]} supply {RationalText.Exact(market.Products[product].Supply)}\n");
        }

        text.Write('\n');
        for (var row = 0; row < market.BuyerCount; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            text.Write($"buyer {TextNames.Write(market.Names[row])} budget {CellText.Exact(market.Budgets, row)}");
            var lead = " values ";
            for (var product = 0; product < products.Length; product++)
            {
                if (!market.Values.Find(row, product).IsNone)
                {
                    text.Write($"{lead}{products[product]} {CellText.Exact(market.Values.Find(row, product))}");
                    lead = ", ";
                }
            }

            text.Write('\n');
        }
    }
}
