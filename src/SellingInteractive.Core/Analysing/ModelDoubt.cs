using SellingInteractive.Model;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Analysing;

/// <summary>Notices when amounts that buyers would pay were solved as mere scores, which gives right sums and useless prices.</summary>
internal static class ModelDoubt
{
    /// <summary>A warning, if the values look like money and a price ends above every one of its product's; else null.</summary>
    public static Remark? Of(Solution solution)
    {
        var market = solution.Market;
        if (!market.ValuesLookLikeMoney || market.BuyersKeepChange())
        {
            return null;
        }

        var highest = market.HighestValues;
        if (market.Wanted().FindAll(product => solution.Products[product].Price > highest[product]) is not [var dear, ..])
        {
            return null;
        }

        var sale = solution.Products[dear];
        return new(
            $"'{sale.Name}' is priced at {Apart(sale.Price, highest[dear])}, though nobody values it above "
                + $"{Apart(highest[dear], sale.Price)}, because every buyer spends a whole budget",
            "if a value is the most that a buyer would pay, add --whole-units (each wants one unit) "
                + "or --keep-money (each spends a budget, but never pays over a value)"
        );
    }
}
