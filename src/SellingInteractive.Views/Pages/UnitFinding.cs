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
        var rivals = RulesView.Takers(market, rival => solution.Products[rival].Heads);
        return new Paragraph($"{List(totals.Skip(1)).Capital()}. {buyers} {rivals}".TrimEnd(), Lead: $"{totals[0].Capital()}.");
    }

    /// <summary>Why a product sells nothing, or is as cheap as it may be.</summary>
    public static IEnumerable<Block> Surprises(Solution solution)
    {
        var market = solution.Market;
        var unsold = market.Wanted().FindAll(product => solution.Products[product] is { Sold.IsZero: true, Product.IsRival: false });
        var cheapest = solution.Products.Where(sale => sale.Price == sale.Product.LeastPrice && !sale.Sold.IsZero).ToList();
        return
        [
            .. unsold.Take(MostExplained).Select(product => Unsold(solution, product)),
            .. Screenful.Note(unsold.Count > MostExplained, $"So it is with {Count(unsold.Count - MostExplained, "more product")}."),
            .. Screenful.Note(
                market.Goal == Goal.Utility && cheapest.Count > 0,
                $"There is enough of {ClearingExplainer.Names(cheapest)} for everyone at the least allowed price, so nothing pushes it up.",
                advice: "For the prices that earn most, use --goal revenue."
            ),
        ];
    }

    private static Paragraph Unsold(Solution solution, int product)
    {
        var sale = solution.Products[product];
        var price = Price(sale.Price, sale.Product.PriceUnit);
        var why = UnitPriceExplainer.WhyUnsellable(sale.Product, solution.Market.HighestValues[product])
            ?? (
                sale.Price == sale.Product.TodayPrice ? $"It keeps today's price, {price}, at which every buyer prefers something else."
                : solution.Goal == Goal.Utility || sale.Price == sale.Product.LeastPrice ? $"Even at {price}, no buyer prefers it."
                : $"Selling it was not found to add anything, so {price} is only a price at which nobody takes it."
            );
        return new Paragraph(why, Tone.Caution, $"{Label.Short(sale.Name)} sells nothing.");
    }
}
