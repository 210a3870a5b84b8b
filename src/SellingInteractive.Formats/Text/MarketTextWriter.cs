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
        var sharedTick = market.Products.All(product => product.Tick == market.Products[0].Tick) ? market.Products[0].Tick : null;
        text.Write(sharedTick is { } tick ? $"tick {RationalText.Exact(tick)}\n" : "");
        text.Write(market.KeepMoney ? "buyers keep money\n" : "");
        foreach (var (index, product) in market.Products.Index())
        {
            text.Write($"product {products[index]} supply {CellText.Supply(product)}");
            text.Write(product.Floor is { } floor ? $" floor {RationalText.Exact(floor)}" : "");
            text.Write(sharedTick is null && product.Tick is { } own ? $" tick {RationalText.Exact(own)}\n" : "\n");
        }

        text.Write('\n');
        for (var row = 0; row < market.BuyerCount; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            text.Write($"buyer {TextNames.Write(market.Names[row])} budget {CellText.Exact(market.Budgets, row)}");
            var lead = " values ";
            foreach (var wish in market.Values.Of(row))
            {
                text.Write($"{lead}{products[wish.Product]} {CellText.Exact(wish)}");
                lead = ", ";
            }

            text.Write('\n');
        }
    }
}
