using System.Numerics;
using SellingInteractive.Solving.ManyProducts.Ascending;
using SellingInteractive.Solving.ManyProducts.Choosing;
using SellingInteractive.Solving.ManyProducts.Guessing;

namespace SellingInteractive.Solving.ManyProducts.Stages;

/// <summary>
/// Raises a bound until its prices are feasible. Under ticks there may be nothing lower nearby and still something lower further off,
/// so only an ascent can prove. Guesses give answers on the way.
/// </summary>
internal sealed class TickStage<T>(ForcedAscent<T> ascent, MoneyUnit unit, BestKnown known, WorkMeter work) : IStage
    where T : struct, IBinaryInteger<T>
{
    private readonly TickAnswers<T> _answers = new(unit, known, work);

    public IStage? Step()
    {
        if (ascent.Step())
        {
            known.Finish(ascent.Present, ascent.Bound());
            return null;
        }

        if (_answers.IsDue)
        {
            known.Offer(ascent.Bound());
            _answers.OfferFrom(ascent.Standing(), ascent.HasMetHardTies);
        }

        return this;
    }

    public Assignment Hurry(WorkMeter overtime) =>
        HastyAnswer.FromExact(ascent.Present.List.Market, ascent.Present.Prices, ascent.Present.List, overtime);

    public void OfferBound() => known.Offer(ascent.Bound());
}
