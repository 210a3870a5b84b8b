using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Analysing;

/// <summary>What sells out, and why the other prices cannot fall, in a market with no selling rule.</summary>
internal static class ClearingExplainer
{
    private const int MostExplained = 4;

    public static IEnumerable<Reason> Reasons(Solution solution, List<PriceHold> holds) =>
        [SoldOut(solution), .. LeftOver(solution, holds)];

    public static string Names(IReadOnlyList<Sale> sales) => List(sales.Take(MostExplained).Select(sale => sale.Name), sales.Count);

    private static Reason SoldOut(Solution solution)
    {
        var soldOut = solution.Products.Where(sale => sale.SoldOut).ToList();
        var near = solution.Products.Count > MostExplained ? solution.Products.Count(SellOut.NearlySellsOut) : 0;
        var nearly = near == 0 ? "" : $", and {Count(near)} more nearly {(near == 1 ? "does" : "do")}";
        if (soldOut is [var only])
        {
            return new Reason(
                $"{only.Name} sells out{nearly}.",
                $"Its {Count(only.BuyerCount, "buyer", "spends", "spend")} {Number(only.Revenue)} on a supply of {Number(only.Supply)}, "
                    + $"which sets the price at {Number(only.Price)}. At any lower price, that money would ask for more than there is."
            );
        }

        var sums = soldOut
            .Take(MostExplained)
            .Select(sale => $"{Number(sale.Revenue)} ÷ {Number(sale.Supply)} = {Number(sale.Price)} for {sale.Name}");
        return new Reason(
            $"{(soldOut.Count > MostExplained ? Count(soldOut.Count, "product") : Names(soldOut))} sell out{nearly}.",
            $"Each {(near == 0 ? "" : "sold-out ")}price is the money spent on the product over its "
                + $"supply{(soldOut.Count > MostExplained ? ", for example" : ":")} {string.Join("; ", sums)}. "
                + "At any lower price, that money would ask for more than there is."
        );
    }

    private static IEnumerable<Reason> LeftOver(Solution solution, List<PriceHold> holds)
    {
        var left = holds
            .Where(hold => !hold.Sale.SoldOut)
            .OrderByDescending(hold => ((hold.Sale.Supply * hold.Sale.Price) - hold.Sale.Revenue).ToDouble())
            .ToList();
        var explained = left.Count <= MostExplained ? left.Count : MostExplained - 1;
        foreach (var hold in left.Take(explained))
        {
            yield return LeftOver(hold);
        }

        if (left.Skip(explained).ToList() is [_, ..] rest)
        {
            var held = rest.Count(hold => hold.Cause != HoldCause.Nothing);
            yield return new Reason(
                $"{Count(rest.Count)} more products have some supply left.",
                $"They are {Names(rest.ConvertAll(hold => hold.Sale))}. "
                    + $"For {(held == rest.Count ? "each" : held == 0 ? "none" : Count(held))} of them, "
                    + $"even the smallest cut would draw enough tied buyers to oversell it."
            );
        }

        if (left.Count > 0 && solution.Status == SolutionStatus.Optimal)
        {
            yield return new Reason(
                "Nor can all prices fall in proportion.",
                "Some product would then be oversold, whichever of their best products the buyers took."
            );
        }
    }

    private static Reason LeftOver(PriceHold hold)
    {
        var (sale, waiting) = (hold.Sale, hold.Switching);
        var left =
            $"At a price of {Number(sale.Price)}, it sells {(sale.Sold.IsZero ? "none" : Apart(sale.Sold, sale.Supply))} "
            + $"of a supply of {Apart(sale.Supply, sale.Sold)}.";
        var drawn =
            $"Any lower price would draw {Count(waiting.Count, "tied buyer")}{waiting.InBrackets} away from "
            + $"{(hold.HasSeveralRivals ? "other products" : hold.Rival)}, with {Number(waiting.Budget)} to spend";
        return hold.Cause != HoldCause.Nothing
            ? new Reason(
                $"{sale.Name} does not sell out, yet its price cannot fall alone.",
                $"{left} {drawn}. Demand would rise above {RoundedDown(hold.Demand, sale.Supply)}, so it would be oversold."
            )
            : new Reason(
                $"{sale.Name} does not sell out, and its price has room to fall.",
                waiting.Count == 0
                    ? $"{left} No buyer of another product is tied with it, so a slightly lower price would draw nobody."
                    : $"{left} {drawn}, and a small cut leaves enough for them."
            );
    }
}
