using SellingInteractive.Analysing;
using SellingInteractive.Documents;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Pages;

/// <summary>What a solution of whole units comes to, in sentences. The money comes first.</summary>
internal static class UnitFinding
{
    private const int MostExplained = 3;

    public static Paragraph Headline(Solution solution)
    {
        var market = solution.Market;
        var totals = market.Totals().ConvertAll(goal => $"{market.NameOf(goal)} is {Money(solution.Total(goal))}");
        var leaving = BuyerGroup.Taking(solution, Market.NoProduct);
        var buy = leaving.Count == 1 ? "buys" : "buy";
        var buyers =
            leaving.Count == 0
                ? "Every buyer buys."
                : $"{Count(leaving.Count)} of {Count(market.Heads(), "buyer")} {buy} nothing{leaving.AfterColon}.";
        return new Paragraph($"{List(totals.Skip(1)).Capital()}. {buyers}", Lead: $"{totals[0].Capital()}.");
    }

    /// <summary>Why a product sells nothing, or is as cheap as it may be.</summary>
    public static IEnumerable<Block> Surprises(Solution solution)
    {
        var market = solution.Market;
        var unsold = market.Wanted().FindAll(product => solution.Products[product].Sold.IsZero);
        var highest = unsold.Count == 0 ? [] : market.HighestValues();
        var unsellable = unsold
            .Select(product =>
                (market.Products[product].Name, Why: UnitPriceExplainer.WhyUnsellable(market.Products[product], highest[product]))
            )
            .Where(product => product.Why is not null)
            .ToList();
        var cheapest = solution.Products.Where(sale => sale.Price == sale.Product.LeastPrice && !sale.Sold.IsZero).ToList();
        return
        [
            .. unsellable
                .Take(MostExplained)
                .Select(product => new Paragraph(product.Why!, Tone.Caution, $"{Label.Short(product.Name)} sells nothing.")),
            .. Screenful.Note(
                unsellable.Count > MostExplained,
                $"So it is with {Count(unsellable.Count - MostExplained, "more product")}."
            ),
            .. Screenful.Note(
                market.Goal == Goal.Utility && cheapest.Count > 0,
                $"There is enough of {ClearingExplainer.Names(cheapest)} for everyone at the least allowed price, so nothing pushes it up.",
                advice: "For the prices that earn most, use --goal revenue."
            ),
        ];
    }
}
