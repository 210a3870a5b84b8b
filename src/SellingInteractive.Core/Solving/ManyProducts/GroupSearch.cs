using System.Numerics;
using SellingInteractive.Results;
using SellingInteractive.Solving.ManyProducts.Ascending;
using SellingInteractive.Solving.ManyProducts.Choosing;
using SellingInteractive.Solving.ManyProducts.Descending;
using SellingInteractive.Solving.ManyProducts.Relaxing;
using SellingInteractive.Solving.TwoProducts;

namespace SellingInteractive.Solving.ManyProducts;

/// <summary>
/// The way to the least prices of products that buyers link: rough prices, a descent that proves or lowers them, and under ticks an
/// exact ascent from there. It can stop after any step.
/// </summary>
internal sealed class GroupSearch(Market market, Clock clock) : IGroupSolver
{
    // The exact prices of a wider relaxation have tens of thousands of digits.
    private const int MostProductsRelaxed = 1000;
    private const long WorkPerTurn = 1_000_000;
    private const long WorkBeforeGuess = 10_000_000;
    private const long MostWorkWithoutTicks = 60_000_000;

    private readonly WorkMeter _work = new(clock);
    private readonly BestKnown _known = new(market);
    private readonly bool _hasTicks = market.HasTicks;
    private IEnumerator<bool>? _steps;
    private Task<Relaxation?>? _relaxation;

    // An answer from wherever the work stands, for when the time runs out before there is a better one.
    private Func<Assignment>? _hastyAnswer;

    public bool IsFinished => _known.IsProven;

    public (double Utility, double Bound)? Standing => _known.Standing;

    public static Relaxation Relax(Market market, Clock clock) =>
        OfTwoProducts(market) ?? FisherSolver.Solve(market, new PriceEstimate(market, FirstPrices.Of(market)), clock).ToRelaxation();

    public void Advance(bool isAlone)
    {
        _steps ??= Steps().GetEnumerator();
        for (var end = _work.Spent + WorkPerTurn; _work.Spent < end && _steps.MoveNext(); ) { }
    }

    public Answer Answer()
    {
        if (_known.Best is null)
        {
            _known.Offer(
                _hastyAnswer?.Invoke()
                    ?? HastyAnswer.From(market, PriceList.Under(market, FirstPrices.Of(market).LeastWhole), null, balances: true)
            );
        }

        return _known.ToAnswer(_relaxation?.GetAwaiter().GetResult());
    }

    private static Relaxation? OfTwoProducts(Market market) =>
        market.ProductCount <= 2
        && !market.KeepMoney
        && TwoProductSolver.Relax(market) is var relaxation
        && !market.Products.Zip(relaxation.Prices).Any(pair => pair.Second < pair.First.Floor)
            ? relaxation
            : null;

    private IEnumerable<bool> Steps()
    {
        // With many buyers for each product the relaxation is quick, and close to the answer.
        var (count, isRough) = (market.ProductCount, true);
        Assignment start;
        if (count > MostProductsRelaxed || (count > 24 && market.BuyerCount < 50L * count))
        {
            var first = FirstPrices.Of(market);
            _relaxation = count > MostProductsRelaxed ? null : RelaxBeside(first);
            start = Ascend(first.LeastWhole, null);
        }
        else
        {
            // Peeling alone does badly with large classes of tied buyers.
            start = RelaxFirst();
            isRough = !_hasTicks && start.List.Products.Length - start.List.BuyerCount < Math.Max(15L, count) * count;
            start = isRough ? Ascend([.. start.Prices.Near], start.List) : start;
        }

        var unit = MoneyUnit.Of(start.List);
        return unit.FitsLong ? Steps<long>(start, isRough, unit) : Steps<BigInteger>(start, isRough, unit);
    }

    private Assignment Ascend(double[] prices, Shortlist? list)
    {
        _hastyAnswer = () => HastyAnswer.From(market, PriceList.Under(market, prices), list, balances: true);
        return RoughAscent.Run(market, prices, list, _work)!;
    }

    private Assignment RelaxFirst()
    {
        Assignment start;
        if (OfTwoProducts(market) is { } relaxation)
        {
            var prices = PriceList.Of(market, relaxation.Prices);
            (_relaxation, _hastyAnswer) = (Task.FromResult<Relaxation?>(relaxation), () =>
                HastyAnswer.From(market, prices, null, balances: false)
            );
            start = Assignment.At(
                new Shortlist(market, prices.Near, 1 + Math.Max(3e-4, 100.0 / market.BuyerCount), clock),
                prices,
                null,
                _work
            );
        }
        else
        {
            var estimate = new PriceEstimate(market, FirstPrices.Of(market));
            _hastyAnswer = () =>
                HastyAnswer.From(
                    market,
                    estimate.SamplePrices ?? PriceList.Under(market, estimate.Prices),
                    estimate.List,
                    balances: estimate.SamplePrices is null
                );
            var fisher = FisherSolver.Solve(market, estimate, clock);
            (start, relaxation) = (fisher.Assignment, fisher.ToRelaxation());
            (_relaxation, _hastyAnswer) = (Task.FromResult<Relaxation?>(relaxation), () =>
                HastyAnswer.From(market, start.Prices, start.List, balances: false)
            );
        }

        _known.OfferBound(() => relaxation.Utility, relaxation.Utility.ToDouble());
        return start;
    }

    // The search neither waits for it nor uses it, so the answer does not depend on which is quicker.
    private Task<Relaxation?> RelaxBeside(FirstPrices first)
    {
        var ownClock = clock.Slice(TimeSpan.MaxValue);
        return Task.Run(() =>
        {
            try
            {
                return FisherSolver.Solve(market, new PriceEstimate(market, first), ownClock).ToRelaxation();
            }
            catch (TimeoutException)
            {
                return null;
            }
        });
    }

    private IEnumerable<bool> Steps<T>(Assignment start, bool isRough, MoneyUnit unit)
        where T : struct, IBinaryInteger<T>
    {
        // Fine ticks leave the prices close to those without ticks, which are far quicker to find.
        var finestTick = market.Products.Zip(start.Prices.Near, (product, price) => (product.Tick ?? 0).ToDouble() / price).Min();
        if (isRough || !_hasTicks || (finestTick < Ascent<T>.CoarseTick && market.ProductCount > 2))
        {
            var descent = new Descent<T>(market, unit, _work);
            start = isRough ? descent.Price(start) : start.In(start.List.Around(start.Prices.Near, 1, clock), start.Prices, _work);
            var (present, firstGuess) = (HastyAnswer.Raised(start, obeysTicks: false, _work), _work.Spent + WorkBeforeGuess);
            Real level = default;
            while (
                level != Real.One && !(_hasTicks && level.Near > 0 && (1 - level.Near <= finestTick || _work.Spent > MostWorkWithoutTicks))
            )
            {
                if (!_hasTicks)
                {
                    _known.Offer(present);
                    yield return true;
                }
                else if (_work.Spent > firstGuess && _known.Best is null)
                {
                    Guess<T>(present, unit, effort: 20_000);
                }

                var reached = present = descent.Step(present, out level);
                if (level.Exact is { IsZero: false } share)
                {
                    _known.OfferBound(() => reached.Utility() / share, reached.NearUtility() / level.Near);
                }
            }

            if (!_hasTicks)
            {
                _known.Prove(present);
                yield break;
            }

            var prices = PriceList.AboveFloors(market, present.Prices.Exact.Select(price => price * level.Exact));
            start = present.In(present.List.Around(prices.Near, 1, clock), prices, _work);
        }

        foreach (var step in AscendOverTicks<T>(start, unit))
        {
            yield return step;
        }
    }

    // Under ticks there may be nothing lower nearby and still something lower further off, so only an ascent can prove.
    private IEnumerable<bool> AscendOverTicks<T>(Assignment start, MoneyUnit unit)
        where T : struct, IBinaryInteger<T>
    {
        var ascent = new Ascent<T>(start, unit, AscentMode.Proving, _work);
        var (nextGuess, guessEffort) = (_work.Spent + WorkBeforeGuess, ascent.Effort);
        _hastyAnswer = () => HastyAnswer.From(market, ascent.Present.Prices, ascent.Present.List, balances: false);
        _known.OfferBound(() => ascent.Standing().Utility(), near: null);
        while (!ascent.Step())
        {
            yield return true;
            if (_work.Spent > nextGuess)
            {
                var standing = ascent.Standing();
                _known.OfferBound(() => ascent.Standing().Utility(), standing.NearUtility());
                Guess<T>(standing, unit, guessEffort *= 2);
                nextGuess = 2 * _work.Spent;
            }
        }

        _known.Prove(ascent.Present);
    }

    // The higher the prices start, the sooner an ascent ends.
    private void Guess<T>(Assignment start, MoneyUnit unit, long effort)
        where T : struct, IBinaryInteger<T>
    {
        var turn = _work.Spent / 10;
        for (var jump = 0.002m; ; jump *= 3)
        {
            var guess = new Ascent<T>(start, unit, AscentMode.Guessing, _work) { Effort = effort };
            for (var end = _work.Spent + turn; _work.Spent < end; )
            {
                if (guess.Step())
                {
                    _known.Offer(guess.Present);
                    return;
                }
            }

            var prices = PriceList.Of(
                market,
                market.Products.Zip(guess.Present.Prices.Exact, (product, price) => product.Allowed(price * (1 + jump)))
            );
            start = guess.Present.In(guess.Present.List.Around(prices.Near, 1, clock), prices, _work);
            if (jump > 1)
            {
                _known.Offer(HastyAnswer.Raised(start, obeysTicks: true, _work));
                return;
            }
        }
    }
}
