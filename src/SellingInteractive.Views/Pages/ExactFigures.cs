using SellingInteractive.Analysing;
using SellingInteractive.Documents;
using SellingInteractive.Numbers;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Pages;

/// <summary>The fractions behind rounded figures, folded away.</summary>
internal static class ExactFigures
{
    private const int MostBits = 400;
    private const int MostInText = 4;
    private const int LongestInText = 15;

    public static IEnumerable<Block> Of(Solution solution, IReadOnlyList<int> products)
    {
        var value = solution.Value;
        var bound = solution.UpperBound;
        List<string> totals = [$"{solution.Market.GoalName().Capital()}: {Spell(value)}."];
        if (value != bound)
        {
            var gap = value.IsZero ? "" : $" Gap: at most {Number(Shortened.Change(value, bound) * 100, 3, Rounding.Up)}%.";
            totals.Add($"Upper bound: {(IsPrintable(bound) ? Spell(bound) : RoundedUp(bound, value))}.{gap}");
        }

        return Of(solution.Market, products, product => solution.Products[product].Price, totals, value != bound || !IsShownExactly(value));
    }

    public static IEnumerable<Block> Of(Relaxation relaxation, IReadOnlyList<int> products) =>
        Of(
            relaxation.Market,
            products,
            product => relaxation.Prices[product],
            [$"Total utility: {Spell(relaxation.Utility)}."],
            !IsShownExactly(relaxation.Utility)
        );

    private static IEnumerable<Block> Of(
        Market market,
        IReadOnlyList<int> products,
        Func<int, Rational> price,
        List<string> totals,
        bool totalsAreRounded
    )
    {
        var rounded = products
            .Where(product => !IsShownExactly(price(product)) && !IsOnTick(price(product), market.Products[product].PriceUnit))
            .Select(product => (Name: Label.Short(market.Products[product].Name), Price: Spell(price(product))))
            .ToList();
        if (rounded.Count == 0 && !totalsAreRounded)
        {
            return [];
        }

        var isBrief = rounded.Count is > 0 and <= MostInText && rounded.TrueForAll(product => product.Price.Length <= LongestInText);
        Block[] prices =
            rounded.Count == 0 ? [] : [new Bullets(rounded.ConvertAll(product => $"Price of {product.Name}: {product.Price}"))];
        return
        [
            new Folded("Exact figures", [.. prices, .. totals.Select(total => new Paragraph(total))])
            {
                InText =
                [
                    .. Screenful.Note(isBrief, $"Exactly, {List(rounded.Select(product => $"{product.Name} costs {product.Price}"))}."),
                ],
            },
        ];
    }

    private static bool IsPrintable(Rational value) => value.Numerator.GetBitLength() + value.Denominator.GetBitLength() <= MostBits;

    private static string Spell(Rational value) =>
        IsPrintable(value) ? RationalText.Exact(value) : $"about {RationalText.Nearest(value)}, a fraction too long to print";
}
