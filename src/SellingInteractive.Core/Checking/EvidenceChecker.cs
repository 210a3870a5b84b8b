using SellingInteractive.Checking.Budgets;
using SellingInteractive.Checking.Claims;
using SellingInteractive.Checking.LeastPrices;
using SellingInteractive.Checking.Revenue;
using SellingInteractive.Checking.Validity;
using SellingInteractive.Proofs;

namespace SellingInteractive.Checking;

/// <summary>Verifies evidence in exact arithmetic and with no solver code. docs/proofs.md has the arguments.</summary>
internal static class EvidenceChecker
{
    /// <exception cref="EvidenceFault">A step fails.</exception>
    public static Finding Verify(Inquiry inquiry, Evidence evidence) =>
        evidence switch
        {
            PriceSteps steps when !inquiry.Market.WholeUnits => PriceStepCheck.Verify(inquiry, steps),
            UnitRises rises when inquiry.Market is { WholeUnits: true, Goal: Goal.Utility } => UnitRiseCheck.Verify(inquiry, rises),
            RevenueEvidence trees when inquiry.Market.Goal != Goal.Utility => RevenueCheck.Verify(inquiry, trees),
            _ => throw new EvidenceFault("The evidence is for another kind of market, or another goal."),
        };

    /// <summary>
    /// A bound that needs no evidence, for an answer whose own has failed. With whole units it is all that anyone would pay.
    /// </summary>
    public static Rational PlainBound(Market market) =>
        market.WholeUnits
            ? SurplusBound.At(market, new PostedPrices(market, new Rational[market.ProductCount]))
            : UtilityBound.OfSupplies(market);
}
