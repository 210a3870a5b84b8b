using System.Diagnostics;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Analysing;

/// <summary>What holds each price up, in a market with selling rules.</summary>
internal static class HoldExplainer
{
    public const int MostExplained = 4;

    /// <summary>Each of a few products. Of many, given with most revenue first, a count and the first that each cause holds.</summary>
    public static IEnumerable<Reason> Reasons(IReadOnlyList<PriceHold> holds)
    {
        if (holds.Count <= MostExplained)
        {
            return holds.Select(Of);
        }

        var causes = holds.GroupBy(hold => hold.Cause).OrderByDescending(cause => cause.Count()).ToList();
        string Counted(IGrouping<HoldCause, PriceHold> cause, int place) =>
            $"{Count(cause.Count())} {(place > 0 ? "" : cause.Count() == 1 ? "is held up " : "are held up ")}by {Name(cause.Key)}";
        return
        [
            new Reason(
                causes.Count == 1
                    ? $"Each of the {Count(holds.Count)} prices is held up by {Name(causes[0].Key)}."
                    : $"Of {Count(holds.Count)} prices, {List(causes.Select(Counted))}.",
                "The product with most revenue serves as the example for each cause."
            ),
            .. causes.Select(cause => Of(cause.First())),
        ];
    }

    public static string Name(HoldCause cause) =>
        cause switch
        {
            HoldCause.Supply => "supply",
            HoldCause.OtherPrice => "another product's price",
            HoldCause.Floor => "a floor",
            HoldCause.LowestTick => "the lowest tick",
            HoldCause.Nothing => "nothing",
            _ => throw new UnreachableException(),
        };

    private static Reason Of(PriceHold hold)
    {
        var sale = hold.Sale;
        var product = hold.Sale.Product;
        var cause = hold.Cause;
        var sold =
            sale.SoldOut ? $"all {Number(sale.Supply)}"
            : product.IsUnlimited ? $"{(sale.Sold.IsZero ? "none" : Number(sale.Sold))} of an unlimited supply"
            : $"{(sale.Sold.IsZero ? "none" : Apart(sale.Sold, sale.Supply))} of a supply of {Apart(sale.Supply, sale.Sold)}";
        var grounds = cause switch
        {
            HoldCause.Floor when sale.Price == product.Floor => "No lower price is allowed.",
            HoldCause.Floor => $"One tick less would be under the floor of {Price(product.Floor!.Value, product.Tick)}.",
            HoldCause.LowestTick => "One tick less would make it free.",
            _ => Cut(hold),
        };
        return new Reason(
            cause switch
            {
                HoldCause.Nothing => $"The price of {sale.Name} has room to fall.",
                HoldCause.OtherPrice =>
                    $"The price of {sale.Name} is held up by the price of {hold.Rival}{(hold.HasSeveralRivals ? ", among others" : "")}.",
                HoldCause.Supply => $"The price of {sale.Name} is held up by its supply.",
                HoldCause.Floor => $"The price of {sale.Name} is held up by its floor.",
                _ => $"The price of {sale.Name} is at its lowest tick.",
            },
            $"At {Price(sale.Price, product.Tick)} it sells {sold}. {grounds}"
        );
    }

    private static string Cut(PriceHold hold)
    {
        var (sale, drawn) = (hold.Sale, new List<string>());
        if (hold.Switching.Count > 0)
        {
            drawn.Add(
                $"{Count(hold.Switching.Count, "buyer")}{hold.Switching.InBrackets} from "
                    + $"{(hold.HasSeveralRivals ? "other products" : hold.Rival)}"
            );
        }

        if (hold.Returning.Count > 0)
        {
            drawn.Add(
                $"{Count(hold.Returning.Count, "buyer")}{hold.Returning.InBrackets} who now "
                    + $"{(hold.Returning.Count == 1 ? "walks" : "walk")} away"
            );
        }

        if (!hold.Unspent.IsZero)
        {
            drawn.Add($"{Number(hold.Unspent)} that its own buyers now keep");
        }

        var cut = hold.TickLess is { } lower ? $"One tick less, {Price(lower, sale.Product.Tick)}," : "Any lower price";
        var result =
            hold.Cause == HoldCause.Nothing ? (hold.TickLess is null ? "a small cut would oversell nothing" : "nothing would be oversold")
            : hold.TickLess is null ? $"demand would rise above {RoundedDown(hold.Demand, sale.Supply)}, so it would be oversold"
            : $"demand would be {Apart(hold.Demand, sale.Supply)}, which oversells it by {Percent(hold.Excess)}";
        return drawn.Count == 0
            ? $"{cut} would draw nobody new, {(hold.Cause == HoldCause.Nothing ? "and" : "but")} {result}."
            : $"{cut} would draw {List(drawn)}; {result}.";
    }
}
