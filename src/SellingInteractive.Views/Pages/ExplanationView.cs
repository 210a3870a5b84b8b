using SellingInteractive.Documents;

namespace SellingInteractive.Pages;

internal static class ExplanationView
{
    public static IEnumerable<Block> Of(Explanation explanation) =>
        [new Heading(explanation.Title), .. explanation.Reasons.Select(reason => new Paragraph(reason.Grounds, Lead: reason.Claim))];
}
