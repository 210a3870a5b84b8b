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
internal sealed class LeastPriceSearch<T>(ScaledMarket<T> market, T[] floors, WorkMeter work)
    where T : struct, IBinaryInteger<T>
{
    // An oversold product's first hasty rise is this share of the greatest value, and each further one is twice the last.
    private const int HastyShare = 1024;

    private const int DoubtGrowth = 4;

    private AscendingAuction<T>? _ascent;

    /// <summary>Allowed prices, which are the least once <see cref="Run"/> has returned who gets what.</summary>
    public T[] Prices { get; private set; } = [.. floors];

    /// <summary>What is proven so far.</summary>
    public List<Rise<T>> Rises { get; } = [];

    private AscendingAuction<T> Ascent => _ascent ??= new AscendingAuction<T>(market, Prices, Rises, work);

    /// <summary>Null if the time runs out.</summary>
    public Allotment? Run()
    {
        try
        {
            if (MatchedPrices<T>.Find(market, floors, work) is { } matched)
            {
                OpenAt(matched.Prices);
                var areOnTicks = Prices.SequenceEqual(matched.Prices);
                if (areOnTicks && SellsOutAllThatPays(matched.Choices))
                {
                    return new Allotment(matched.Choices);
                }
            }
            else if (Tatonnement.Of(market, floors, work) is { } guess)
            {
                OpenUnder(guess.Prices, guess.Doubts);
            }

            while (true)
            {
                Ascent.Run();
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

    /// <summary>Raises whatever is oversold by ever larger steps, so that it ends soon.</summary>
    public Allotment Overshoot()
    {
        var holdings = Ascent.Holdings;
        var steps = new T[market.ProductCount];
        Array.Fill(steps, (market.GreatestValue / T.CreateChecked(HastyShare)) + T.One);
        while (true)
        {
            work.Clock.ThrowIfCancelled();
            var oversold = holdings.Oversold();
            if (oversold.Length == 0)
            {
                var allocation = UnitAllocator.At(market, Prices, margins: Prices, work);
                oversold = [.. Enumerable.Range(0, steps.Length).Where(product => allocation.Loads[product] > market.Stock[product])];
                if (oversold.Length == 0)
                {
                    return allocation.Allotment;
                }
            }

            foreach (var product in oversold)
            {
                Prices[product] = market.Ticks[product].AtOrAbove(Prices[product] + steps[product]);
                steps[product] = T.Min(steps[product] << 1, market.GreatestValue);
            }

            holdings.Settle(oversold);
        }
    }

    private void OpenAt(T[] least)
    {
        int[] risen = [.. Enumerable.Range(0, least.Length).Where(product => least[product] > floors[product])];
        if (risen.Length > 0)
        {
            Rises.Add(Rise<T>.To(risen, least));
        }

        Prices = [.. least.Select((price, product) => market.Ticks[product].AtOrAbove(price))];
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
                .. guess.Select((price, product) => market.Ticks[product].AtOrAbove(T.Max(floors[product], price - doubts[product]))),
            ];
            Prices = [.. start];
            _ascent = null;
            try
            {
                Ascent.RiseSmoothly();
                isLeast = Enumerable
                    .Range(0, start.Length)
                    .All(product => Prices[product] > start[product] || start[product] == floors[product]);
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
        T.Min(market.Endless, T.Max(doubt, market.Ticks[product].Step) * T.CreateChecked(DoubtGrowth));
}
