using SellingInteractive.Results;
using SellingInteractive.Solving.ManyProducts.Choosing;

namespace SellingInteractive.Solving.ManyProducts;

/// <summary>
/// A group's best answer and bound so far. Doubles choose among them, and the exact figures are worked out once, at the end.
/// </summary>
internal sealed class BestKnown(Market market)
{
    private double _utility;
    private Func<Rational>? _bound;
    private double? _nearBound;

    public Assignment? Best { get; private set; }

    public bool IsProven { get; private set; }

    public (double Utility, double Bound)? Standing =>
        Best is not null && _nearBound is { } bound ? (_utility, Math.Max(_utility, bound)) : null;

    /// <summary>For an assignment that obeys the rules and oversells nothing.</summary>
    public void Offer(Assignment assignment)
    {
        if (assignment.NearUtility() is var utility && !(_utility > utility * (1 + 1e-12)))
        {
            (Best, _utility) = (assignment, Math.Max(utility, _utility));
        }
    }

    /// <summary>A bound whose size is not yet known is kept beside the best one.</summary>
    public void OfferBound(Func<Rational> exact, double? near)
    {
        if (near is null && _bound is { } other)
        {
            _bound = () => Rational.Min(other(), exact());
        }
        else if (near is null || near <= (_nearBound ?? double.MaxValue))
        {
            (_bound, _nearBound) = (exact, near);
        }
    }

    public void Prove(Assignment least) => (Best, IsProven) = (least, true);

    public Answer ToAnswer(Relaxation? relaxation)
    {
        var best = Best ?? throw new InvalidOperationException("No answer was offered.");
        if (IsProven)
        {
            return new Answer(best.Prices.Exact[..market.ProductCount], best.AllChoices(), best.Utility(), relaxation);
        }

        // No set of products fits below the level of the emptiest. Without rules, all prices fall until one product sells out.
        var fullness = HastyAnswer.Fullness(market, best.List.Totals(best.Choices).Money, best.Prices).ToList();
        var (emptiest, scale) = (fullness.Aggregate(Real.Min).Exact, market.HasRules ? 1 : fullness.Aggregate(Real.Max).Exact);
        List<Rational> bounds = [HastyAnswer.Bound(market), .. _bound is null ? [] : new[] { _bound() }];
        bounds.AddRange(relaxation is null ? [] : [relaxation.Utility]);
        bounds.AddRange(emptiest.IsZero || _bound is not null ? [] : [best.Utility() / emptiest]);
        return new Answer(
            [.. best.Prices.Exact.Take(market.ProductCount).Select(price => price * scale)],
            best.AllChoices(),
            bounds.Min(),
            relaxation
        );
    }
}
