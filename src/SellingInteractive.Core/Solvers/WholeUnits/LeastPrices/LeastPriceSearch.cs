using System.Numerics;
using SellingInteractive.Model;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Allocation;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.LeastPrices;

/// <summary>
/// One search for the least prices. Where no budget binds, it opens with a short cut to the least prices that know nothing of ticks, which
/// one <see cref="Rise{T}"/> proves. From there prices rise by <see cref="AscendingAuction{T}"/> until whole buyers fit.
/// </summary>
internal sealed class LeastPriceSearch<T>(ScaledMarket<T> market, AscentRules<T> rules, WorkMeter work)
    where T : struct, IBinaryInteger<T>
{
    // An oversold product's first hasty rise is this share of the greatest value, and each further one is twice the last.
    private const int HastyShare = 1024;

    private const int DoubtGrowth = 4;

    private readonly T[] _floors = Array.ConvertAll(rules.Allowed, allowed => allowed.Lowest);
    private AscendingAuction<T>? _ascent;

    /// <summary>Allowed prices, which are the least once <see cref="Run"/> has returned who gets what.</summary>
    public T[] Prices { get; private set; } = Array.ConvertAll(rules.Allowed, allowed => allowed.Lowest);

    /// <summary>What is proven so far.</summary>
    public List<Rise<T>> Rises { get; } = [];

    private AscendingAuction<T> Ascent => _ascent ??= new AscendingAuction<T>(market, rules, Prices, Rises, work);

    /// <summary>Null if the time runs out, or a price passes its top.</summary>
    public Allotment? Run()
    {
        try
        {
            if (MatchedPrices<T>.Find(market, _floors, work) is { } matched)
            {
                OpenAt(matched.Prices);
                var areAllowed = Prices.SequenceEqual(matched.Prices);
                if (areAllowed && SellsOutAllThatPays(matched.Choices))
                {
                    return new Allotment(matched.Choices);
                }
            }
            else if (Tatonnement.Of(market, _floors, work) is { } guess)
            {
                OpenUnder(guess.Prices, guess.Doubts);
            }

            while (true)
            {
                Ascent.Run();
                if (rules.ArePassed(Prices))
                {
                    return null;
                }

                var allocation = UnitAllocator.At(market, Prices, margins: Prices, work);
                if (allocation.Ties.Overdemanded.Count == 0)
                {
                    return allocation.Fits ? allocation.Allotment : null;
                }

                Ascent.RaiseOverdemanded(allocation.Ties.Overdemanded);
                work.Add(2L * market.Values.Length);
            }
        }
        catch (TimeoutException)
        {
            return null;
        }
    }

    /// <summary>Raises whatever is oversold by ever larger steps, so that it ends soon. It gives up once a price passes its top.</summary>
    public Allotment Overshoot()
    {
        var holdings = Ascent.Holdings;
        var steps = new T[market.ProductCount];
        Array.Fill(steps, (market.GreatestValue / T.CreateChecked(HastyShare)) + T.One);
        while (true)
        {
            work.Clock.ThrowIfCancelled();
            var oversold = holdings.Oversold();
            if (oversold.Length == 0 || rules.ArePassed(Prices))
            {
                var allocation = UnitAllocator.At(market, Prices, margins: Prices, work);
                oversold = [.. Enumerable.Range(0, steps.Length).Where(product => allocation.Loads[product] > market.Stock[product])];
                if (oversold.Length == 0 || rules.ArePassed(Prices))
                {
                    return allocation.Allotment;
                }
            }

            foreach (var product in oversold)
            {
                var top = rules.Allowed[product].Highest;
                var hasty = Prices[product] + steps[product];
                Prices[product] = rules.HasTops && Prices[product] < top ? T.Min(hasty, top) : hasty;
                steps[product] = T.Min(steps[product] << 1, market.GreatestValue);
            }

            holdings.Settle([.. oversold.Union(rules.RoundUp(Prices, oversold))]);
        }
    }

    private void OpenAt(T[] least)
    {
        int[] risen = [.. Enumerable.Range(0, least.Length).Where(product => least[product] > _floors[product])];
        if (risen.Length > 0)
        {
            Rises.Add(Rise<T>.To(risen, least));
        }

        Prices = [.. least];
        _ = rules.RoundUp(Prices, risen);
    }

    /// <summary>Then no other allocation of buyers of one unit has more revenue.</summary>
    private bool SellsOutAllThatPays(short[] choices)
    {
        long[] unsold = [.. market.Stock];
        foreach (var product in choices.Where(product => product != Market.NoProduct))
        {
            unsold[product]--;
        }

        return unsold.Zip(Prices).All(product => product.First == 0 || T.IsZero(product.Second));
    }

    /// <summary>
    /// Starts a little under a guess. If every price that starts above its floor then has to rise, no set of them can fall again, and so
    /// they are the least. Otherwise the start was too high, and nothing is proven by it.
    /// </summary>
    private void OpenUnder(T[] guess, T[] doubts)
    {
        var isLeast = false;
        while (!isLeast)
        {
            T[] start =
            [
                .. guess.Select((price, product) => rules.Allowed[product].AtOrAbove(T.Max(_floors[product], price - doubts[product]))),
            ];
            Prices = [.. start];
            _ascent = null;
            try
            {
                Ascent.RiseSmoothly();
                isLeast = Enumerable
                    .Range(0, start.Length)
                    .All(product => Prices[product] > start[product] || start[product] == _floors[product]);
            }
            finally
            {
                Ascent.Conclude();
                if (!isLeast)
                {
                    Rises.Clear();
                }
            }

            guess = [.. guess.Zip(Prices, T.Min)];
            doubts = [.. doubts.Select(Widened)];
        }
    }

    private T Widened(T doubt, int product) =>
        T.Min(market.Endless, T.Max(doubt, rules.Allowed[product].Shifts.Step) * T.CreateChecked(DoubtGrowth));
}
