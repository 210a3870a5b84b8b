using System.Numerics;
using SellingInteractive.Results;
using SellingInteractive.Solving.ManyProducts.Ascending;
using SellingInteractive.Solving.ManyProducts.Choosing;
using SellingInteractive.Solving.ManyProducts.Descending;
using SellingInteractive.Solving.ManyProducts.Relaxing;
using SellingInteractive.Solving.TwoProducts;

namespace SellingInteractive.Solving.ManyProducts;

/// <summary>The way from rough prices to the least ones, for products that buyers link. It can stop after any step.</summary>
internal sealed class GroupSearch(Market market, Clock clock) : IGroupSolver
{
    // The exact prices of a wider relaxation have tens of thousands of digits.
    private const int MostProductsRelaxed = 1000;

    private readonly WorkMeter _work = new(clock);
    private readonly bool _hasTicks = market.Products.Any(product => product.Tick is not null);
    private IEnumerator<bool>? _steps;
    private Task<Relaxation?>? _relaxation;
    private Func<(PriceList Prices, Shortlist? List)>? _latest;
    private (Assignment Assignment, double Utility)? _best;
    private (Func<Rational> Exact, double Near)? _bound;

    public bool IsFinished { get; private set; }

    public (double Utility, double Bound)? Standing =>
        _best is var (_, utility) && _bound is var (_, bound) ? (utility, Math.Max(utility, bound)) : null;

    // With many buyers for each product the relaxation is quick, and close to the answer.
    private bool RelaxesFirst => market.ProductCount <= 24 || market.BuyerCount >= 200L * market.ProductCount;

    public static Relaxation Relax(Market market, Clock clock) =>
        OfTwoProducts(market) ?? FisherSolver.Solve(market, new PriceEstimate(market, FirstPrices.Of(market)), clock).ToRelaxation();

    public void Advance(bool isAlone)
    {
        var end = _work.Spent + 1_000_000;
        while (!IsFinished && _work.Spent < end)
        {
            IsFinished = !(_steps ??= Steps().GetEnumerator()).MoveNext();
        }
    }

    public Answer Answer()
    {
        if (!IsFinished && (_best is null || _hasTicks))
        {
            var (prices, list) = _latest?.Invoke() ?? (Short(FirstPrices.Of(market).Guess), null);
            Offer(HastyAnswer.From(market, prices, list));
        }

        var (best, relaxation) = (_best!.Value.Assignment, _relaxation?.GetAwaiter().GetResult());
        if (IsFinished)
        {
            return new Answer(best.Prices.Exact[..market.ProductCount], best.AllChoices(), best.Utility(), relaxation);
        }

        // No set of products fits below the level of the emptiest. Without rules, all fall until one sells out.
        var fullness = HastyAnswer.Fullness(market, best.List.Totals(best.Choices).Money, best.Prices).ToList();
        var (emptiest, scale) = (fullness.Aggregate(Real.Min).Exact, market.HasRules ? 1 : fullness.Aggregate(Real.Max).Exact);
        var bound = relaxation?.Utility ?? Rational.Min(HastyAnswer.Bound(market), emptiest.IsZero ? 1e300 : best.Utility() / emptiest);
        return new Answer(
            [.. best.Prices.Exact.Take(market.ProductCount).Select(price => price * scale)],
            best.AllChoices(),
            _bound is var (exact, _) ? Rational.Min(bound, exact()) : bound,
            relaxation
        );
    }

    private static Relaxation? OfTwoProducts(Market market) =>
        market.ProductCount <= 2
        && !market.KeepMoney
        && TwoProductSolver.Relax(market) is var relaxation
        && !market.Products.Zip(relaxation.Prices).Any(pair => pair.Second < pair.First.Floor)
            ? relaxation
            : null;

    private PriceList Short(double[] prices) => AboveFloors(prices.Select(PriceList.Under));

    private PriceList AboveFloors(IEnumerable<Rational> prices) =>
        PriceList.Of(market, market.Products.Zip(prices, (product, price) => Rational.Max(price, product.Floor ?? 0)));

    private void Offer(Assignment assignment)
    {
        if (assignment.NearUtility() is var utility && !(_best?.Utility > utility * (1 + 1e-12)))
        {
            _best = (assignment, Math.Max(utility, _best?.Utility ?? 0));
        }
    }

    private void OfferBound(Func<Rational> exact, double near) => _bound = _bound?.Near < near ? _bound : (exact, near);

    private IEnumerable<bool> Steps()
    {
        var (start, rough) = RelaxesFirst ? (Relaxed(), null) : Ascended();
        if (rough is null && !_hasTicks && start.List.Products.Length - start.List.BuyerCount < start.List.ProductCount)
        {
            double[] prices = [.. start.Prices.Near];
            var (list, choices) = RoughAscent.Run(market, prices, start.List, _work);
            (start, rough) = (new Assignment(list, Short(prices), choices), choices);
        }

        var unit = MoneyUnit.Of(start.List);
        return unit.FitsLong ? Steps<long>(start, rough, unit) : Steps<BigInteger>(start, rough, unit);
    }

    private Assignment Relaxed()
    {
        Assignment start;
        if (OfTwoProducts(market) is { } relaxation)
        {
            var prices = PriceList.Of(market, relaxation.Prices);
            (_relaxation, _latest) = (Task.FromResult<Relaxation?>(relaxation), () => (prices, null));
            start = Assignment.At(new Shortlist(market, prices.Near, 1 + Math.Max(3e-4, 100.0 / market.BuyerCount), clock), prices, null, _work);
        }
        else
        {
            var estimate = new PriceEstimate(market, FirstPrices.Of(market));
            _latest = () => (estimate.SamplePrices ?? Short(estimate.Prices), estimate.List);
            var fisher = FisherSolver.Solve(market, estimate, clock);
            (start, relaxation) = (fisher.Assignment, fisher.ToRelaxation());
            (_relaxation, _latest) = (Task.FromResult<Relaxation?>(relaxation), () => (fisher.Assignment.Prices, fisher.Assignment.List));
        }

        OfferBound(() => relaxation.Utility, relaxation.Utility.ToDouble());
        return start;
    }

    // The relaxation runs beside the search, which never waits for it.
    private (Assignment Start, short[]? Rough) Ascended()
    {
        var (first, ownClock) = (FirstPrices.Of(market), clock.Slice(TimeSpan.MaxValue));
        _relaxation =
            market.ProductCount > MostProductsRelaxed
                ? null
                : Task.Run(() =>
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
        var prices = first.LeastWhole;
        _latest = () => (Short(prices), null);
        var (list, choices) = RoughAscent.Run(market, prices, null, _work);
        return (new Assignment(list, Short(prices), choices), choices);
    }

    private IEnumerable<bool> Steps<T>(Assignment start, short[]? rough, MoneyUnit unit)
        where T : struct, IBinaryInteger<T>
    {
        if (rough is not null || !_hasTicks)
        {
            var descent = new Descent<T>(market, unit, _work);
            var present = (rough is null ? null : descent.Price(start))
                ?? HastyAnswer.Raised(
                    start.In(start.List.Around(start.Prices.Near, 1, clock), start.Prices, _work),
                    obeysTicks: false,
                    _work
                );
            for (Real level = default; level != Real.One; )
            {
                if (!_hasTicks)
                {
                    Offer(present);
                }

                var reached = present = descent.Step(present, out level);
                if (level.Exact is { IsZero: false } share)
                {
                    OfferBound(() => reached.Utility() / share, reached.NearUtility() / level.Near);
                    if (_hasTicks)
                    {
                        var prices = AboveFloors(present.Prices.Exact.Select(price => price * share));
                        start = present.In(present.List.Around(prices.Near, 1, clock), prices, _work);
                        break;
                    }
                }

                yield return true;
            }

            if (!_hasTicks)
            {
                _best = (present, present.NearUtility());
                yield break;
            }
        }

        // Between two ticks there may be nothing lower nearby and still something lower further off, so only an ascent can prove.
        var ascent = new Ascent<T>(start, unit, AscentMode.Proving, _work);
        var (nextGuess, guessEffort) = (_work.Spent + 20_000_000, ascent.Effort);
        _latest = () => (ascent.Present.Prices, ascent.Present.List);
        _bound = (() => ascent.Standing().Utility(), _bound?.Near ?? double.MaxValue);
        while (!ascent.Step())
        {
            yield return true;
            if (_work.Spent > nextGuess)
            {
                _bound = (_bound.Value.Exact, ascent.Standing().NearUtility());
                var (guess, end) = (
                    new Ascent<T>(ascent.Standing(), unit, AscentMode.Guessing, _work) { Effort = guessEffort *= 2 },
                    _work.Spent * 3 / 2
                );
                var isFeasible = false;
                while (_work.Spent < end && !(isFeasible = guess.Step()))
                {
                    yield return true;
                }

                Offer(isFeasible ? guess.Present : HastyAnswer.From(market, guess.Present.Prices, guess.Present.List));
                nextGuess = 2 * _work.Spent;
            }
        }

        _best = (ascent.Present, ascent.Present.NearUtility());
    }
}
