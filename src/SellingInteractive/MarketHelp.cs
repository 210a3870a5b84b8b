using SellingInteractive.Commands;
using SellingInteractive.Documents;
using SellingInteractive.Text;

namespace SellingInteractive.Notebook;

/// <summary>The help of #!market: the whole language, from the tables that the parser follows.</summary>
internal static class MarketHelp
{
    public static Note Page { get; } =
        new([
            new Heading($"{Magics.MarketName} [NAME]"),
            new Paragraph(
                "Defines or replaces a market from the lines below it, in any order, such as product Sedan supply 10. "
                    + "Put double quotes around a name that has spaces. A # starts a comment."
            ),
            .. Part("Lines", Statement.All),
            .. Part("After a product's name", Statement.ProductTerms),
            .. Part("After a buyer's name", [.. BuyerHead.Terms, .. BuyerHead.Lists]),
            .. Part("Options of buyers from", TableOption.All),
        ]);

    private static Block[] Part(string title, IEnumerable<Keyword> keywords) =>
        [new Heading(title, Minor: true), new Bullets([.. keywords.Select(keyword => keyword.Meaning)])];
}
