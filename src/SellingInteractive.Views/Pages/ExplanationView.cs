using SellingInteractive.Analysing;
using SellingInteractive.Documents;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Pages;

internal static class ExplanationView
{
    public static IEnumerable<Block> Of(Explanation explanation) => [new Heading(explanation.Title), .. Body(explanation)];

    public static IEnumerable<Block> Body(Explanation explanation) =>
        [
            .. explanation.Reasons.Select(reason => new Paragraph(reason.Grounds, Lead: reason.Claim) { Advice = reason.Advice }),
            .. explanation.Holds.Count == 0 ? [] : new Block[] { new Folded("What holds each price up", [Holds(explanation.Holds)]) },
        ];

    private static Searchable Holds(IReadOnlyList<PriceHold> holds)
    {
        List<PriceHold> rows = [.. holds.Take(Screenful.SearchedInNotebook)];
        return Screenful.Searchable(
            rows,
            [
                new("Product", hold => Cell.Name(hold.Sale.Name) with { Colour = Palette.Product(hold.Product) }, IsText: true),
                Columns.Prices("Price", rows, hold => (hold.Sale.Product, hold.Sale.Price), strong: true),
                new(
                    "Held up by",
                    hold =>
                        hold.Cause == HoldCause.OtherPrice ? $"the price of {Label.Short(hold.Rival!)}" : HoldExplainer.Name(hold.Cause),
                    IsText: true
                ),
                rows.Exists(hold => hold.TickLess is not null)
                    ? new("A tick less oversells by", hold =>
                        hold.TickLess is not null && hold.Excess.Sign > 0 ? Percent(hold.Excess) : Columns.None
                    )
                    : null,
            ],
            Screenful.Products,
            "products",
            count => count < holds.Count ? $"The {Count(count)} of {Count(holds.Count)} wanted products with most revenue." : null
        );
    }
}
