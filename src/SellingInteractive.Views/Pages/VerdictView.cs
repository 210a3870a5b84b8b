using SellingInteractive.Analysing;
using SellingInteractive.Documents;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Pages;

internal static class VerdictView
{
    private const int Shown = 25;

    public static IEnumerable<Block> Of(Verdict verdict) =>
        [
            new Heading($"Check of {(verdict.PricesAlone ? "prices" : "an outcome")} for {verdict.Market.Called()}"),
            Finding(verdict),
            .. verdict.Violations.Count == 0
                ? []
                : new Block[] { new Bullets([.. verdict.Violations.Take(Shown).Select(violation => violation.Message)]) },
            .. Screenful.Rest(Shown, verdict.Violations.Count, "violation", "read the verdict's Violations in C#"),
            .. Screenful.Note(
                verdict.Status == VerdictStatus.Invalid && verdict.Violations[0].Kind != ViolationKind.BadPrice,
                "To see what would sell at these prices, use try with the same prices.",
                Tone.Plain
            ),
        ];

    private static Paragraph Finding(Verdict verdict) =>
        verdict switch
        {
            { Status: VerdictStatus.Valid, Utility: { } utility } => new Paragraph(
                $"{(verdict.PricesAlone ? "These prices allow" : "This is")} a semi equilibrium: "
                    + (
                        verdict.Market.HasRules
                            ? "every active buyer makes a best choice, nothing is oversold and every price obeys the selling rules. "
                            : "every active buyer takes a best product, nothing is oversold and a product sells out. "
                    )
                    + $"Total utility {Number(utility)}. A check does not say whether other prices give more.",
                Tone.Good,
                "Valid."
            ),
            { Status: VerdictStatus.Undecided } => new Paragraph(
                "The time limit ended the search for a way to place the tied buyers. Allow more time, "
                    + "or give each buyer's product as well.",
                Tone.Caution,
                "Undecided."
            ),
            _ => new Paragraph(
                $"{(verdict.PricesAlone ? "These prices allow no" : "This is not a")} semi equilibrium: "
                    + $"{Count(verdict.Violations.Count, "violation")}.",
                Tone.Bad,
                "Invalid."
            ),
        };
}
