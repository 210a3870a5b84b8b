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
            verdict.HasEvidence ? ProofFinding(verdict) : Finding(verdict),
            .. verdict.Violations.Count == 0
                ? []
                : new Block[] { new Bullets([.. verdict.Violations.Take(Shown).Select(violation => violation.Message)]) },
            .. Screenful.Rest(Shown, verdict.Violations.Count, "violation", "read the verdict's Violations in C#"),
            .. Screenful.Note(
                verdict.Status == VerdictStatus.Invalid
                    && verdict.Violations[0].Kind is not (ViolationKind.BadPrice or ViolationKind.BadProof),
                "To see what would sell at these prices, use try with the same prices.",
                Tone.Plain
            ),
        ];

    private static string Outcome(Market market) => Wording.Of(market).ValidOutcome;

    private static string Conditions(Market market) =>
        market.HasRules
            ? "every active buyer makes a best choice, nothing is oversold and every price obeys the selling rules"
            : "every active buyer takes a best product, nothing is oversold and a product sells out";

    private static Paragraph ProofFinding(Verdict verdict)
    {
        if (verdict.Value is not { } value)
        {
            return new Paragraph("The outcome itself is valid, but a step of its proof fails.", Tone.Bad, "Proof refused.");
        }

        var reached = $"{verdict.Market.GoalName().Capital()} {Number(value)}.";
        var scope = Assurance.ScopeIn(verdict.Market);
        return verdict.UpperBound switch
        {
            { } bound when bound == value => new Paragraph(
                Assurance.Joined(reached, "Every step of the proof holds.", scope),
                Tone.Good,
                "Valid and optimal."
            ),
            { } bound => new Paragraph(
                $"{reached} The proof holds: no prices give more than {RoundedUp(bound, value)}, a gap of at most {Gap(value, bound)}.",
                Tone.Good,
                "Valid."
            ),
            null when verdict.RestsOnSearch => new Paragraph(
                $"{reached} Part of the proof is a search that is too large to repeat, and rests on the solver. Every other step holds.",
                Tone.Caution,
                "Valid, and the proof is undecided."
            ),
            null => new Paragraph(
                $"{reached} The time limit ended the check of the proof; allow more time.",
                Tone.Caution,
                "Valid, and the proof is undecided."
            ),
        };
    }

    private static Paragraph Finding(Verdict verdict) =>
        verdict switch
        {
            { Status: VerdictStatus.Valid, Value: { } value } => new Paragraph(
                $"{(verdict.PricesAlone ? "These prices allow" : "This is")} a {Outcome(verdict.Market)}: {Conditions(verdict.Market)}. "
                    + $"{verdict.Market.GoalName().Capital()} {Number(value)}. A check does not say whether other prices give more.",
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
                $"{(verdict.PricesAlone ? "These prices allow no" : "This is not a")} {Outcome(verdict.Market)}: "
                    + $"{Count(verdict.Violations.Count, "violation")}.",
                Tone.Bad,
                "Invalid."
            ),
        };
}
