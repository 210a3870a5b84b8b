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
    private long _guessAt = work.Spent + Effort.BeforeGuess;
    private long _guessEffort = Effort.FirstSearch;

    public IStage? Step()
    {
        if (ascent.Step())
        {
            known.Finish(ascent.Present, ascent.Bound());
            return null;
        }

        if (work.Spent > _guessAt)
        {
            known.Offer(ascent.Bound());
            _guessEffort *= 2;
            known.Offer(TickGuess.From<T>(ascent.Standing(), unit, _guessEffort, work));
            _guessAt = 2 * work.Spent;
        }

        return this;
    }

    public Assignment Hurry(WorkMeter overtime) =>
        HastyAnswer.FromExact(ascent.Present.List.Market, ascent.Present.Prices, ascent.Present.List, overtime);

    public void OfferBound() => known.Offer(ascent.Bound());
}
