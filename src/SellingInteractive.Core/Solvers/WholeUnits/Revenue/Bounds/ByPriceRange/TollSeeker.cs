using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Bounds.ByPriceRange;

/// <summary>
/// Seeks the tolls and rents that make a <see cref="LadderBound{T}"/> low. Each product gives its rungs <em>shares</em>, and a toll rises
/// where its buyer picks the rung more often than that. These are proximal gradient steps with Nesterov's momentum, on a smoothed bound.
/// Money is in shares of the highest price. Promise: none, since any tolls give a true bound.
/// </summary>
internal sealed class TollSeeker<T>
    where T : struct, IBinaryInteger<T>
{
    /// <summary>In temperatures. Longer steps swing, as all of a buyer's tolls move at once.</summary>
    private const double Stride = 0.7;
    private const double Momentum = 0.97;

    /// <summary>Chances far under this move no toll.</summary>
    private const double SlightChance = 0.05;

    /// <summary>Shares may add up to this much more than 1.</summary>
    private const double ShareTolerance = 1e-6;

    private readonly BuyerRows<T> _buyers;
    private readonly double _money;
    private readonly SoftChoice _choice;
    private readonly Rung[] _rungs;
    private readonly Toll[] _tolls;

    // By option, the highest margin; for nothing, the highest of the row.
    private readonly double[] _margins;

    public TollSeeker(Ladders<T> ladders)
    {
        Ladders = ladders;
        _buyers = ladders.Buyers;
        _money = ladders.Market.Ceiling.Roughly();
        _choice = new SoftChoice(ladders.MostTollsOfRow);
        _tolls = new Toll[ladders.TollCount];
        _rungs = new Rung[ladders.RungCount];
        _margins = new double[_buyers.OptionCount];
        for (var rung = 0; rung < _rungs.Length; rung++)
        {
            _rungs[rung].Margin = (ladders.High(rung) - ladders.Market.Costs[ladders.Products[rung]]).Roughly() / _money;
        }

        for (var row = 0; row < _buyers.Count; row++)
        {
            ref var highest = ref _margins[_buyers.Starts[row]];
            highest = ladders.Market.Grain.Roughly() / _money;
            for (var option = _buyers.Starts[row] + 1; option < _buyers.Starts[row + 1]; option++)
            {
                _margins[option] = (ladders.Dearest[option] - ladders.Market.Costs[_buyers.Products[option]]).Roughly() / _money;
                highest = Math.Max(highest, _margins[option]);
                foreach (ref var rung in RungsOf(option))
                {
                    rung.Bidders++;
                    rung.Wanted += _buyers.Amounts[row];
                }
            }
        }
    }

    /// <summary>Goes on from coarser ladders. Both halves of a rung keep its tolls, so the bound is no higher.</summary>
    public TollSeeker(Ladders<T> ladders, TollSeeker<T> coarser)
        : this(ladders)
    {
        var before = coarser.Ladders;
        int[] under = [.. Enumerable.Range(0, _rungs.Length).Select(rung => before.RungUnder(ladders, rung))];
        for (var rung = 0; rung < _rungs.Length; rung++)
        {
            _rungs[rung].Rent = _rungs[rung].RentAhead = IsScarce(rung) ? coarser._rungs[under[rung]].Rent : 0;
            _rungs[rung].Share = coarser._rungs[under[rung]].Share;
        }

        for (var option = 0; option < _buyers.OptionCount; option++)
        {
            var product = _buyers.Products[option];
            var rung = ladders.FirstRungs[product];
            foreach (ref var toll in TollsOf(option))
            {
                toll.Amount = toll.Ahead = coarser._tolls[before.FirstTolls[option] + under[rung++] - before.FirstRungs[product]].Amount;
            }
        }
    }

    public Ladders<T> Ladders { get; }

    /// <summary>The units sold on a rung in the last step.</summary>
    public double Sold(int rung) => _rungs[rung].Sold;

    public int Bidders(int rung) => _rungs[rung].Bidders;

    /// <param name="blur">A buyer's temperature, as a share of their highest margin.</param>
    public void Step(double blur)
    {
        foreach (ref var rung in _rungs.AsSpan())
        {
            (rung.Sold, rung.Income, rung.Give, rung.Heat) = (0, 0, 0, 0);
        }

        for (var row = 0; row < _buyers.Count; row++)
        {
            Choose(row, blur * _margins[_buyers.Starts[row]]);
        }

        for (var product = 1; product < Ladders.Market.Size; product++)
        {
            Share(product);
        }

        for (var option = 0; option < _buyers.OptionCount; option++)
        {
            Move(TollsOf(option), RungsOf(option));
        }
    }

    public LadderBound<T> Bound() =>
        new(Ladders, Array.ConvertAll(_rungs, rung => Whole(rung.Rent)), Array.ConvertAll(_tolls, toll => Whole(toll.Amount)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Move(Span<Toll> tolls, ReadOnlySpan<Rung> rungs)
    {
        for (var index = 0; index < tolls.Length; index++)
        {
            ref var toll = ref tolls[index];
            var step = toll.Give * (toll.Chance - rungs[index].Share);
            var amount = toll.Ahead + step;
            toll.Ahead = (float)Onward(amount, step, amount - toll.Amount);
            toll.Amount = (float)amount;
        }
    }

    // Momentum is lost where the step turns against it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Onward(double amount, double step, double move) => amount + (Momentum * 0.5 * (move + Math.CopySign(move, step)));

    // The highest income that all rungs with a share can be brought to, with shares that add up to 1. The top rung, with 0, takes the rest.
    private static double Level(ReadOnlySpan<Rung> rungs)
    {
        var level = 0.0;
        for (var round = 0; round < rungs.Length; round++)
        {
            var (shares, slope) = (0.0, 0.0);
            foreach (ref readonly var rung in rungs)
            {
                if (rung.Income > level && rung.Give > 0)
                {
                    shares += (rung.Income - level) / rung.Give;
                    slope += 1 / rung.Give;
                }
            }

            if (shares <= 1 + ShareTolerance)
            {
                break;
            }

            level += (shares - 1) / slope;
        }

        return level;
    }

    private T Whole(double money) => double.IsFinite(money * _money) ? T.CreateTruncating(Math.Clamp(money, -1, 1) * _money) : T.Zero;

    private bool IsScarce(int rung) => _rungs[rung].Wanted > Ladders.Market.Stocks[Ladders.Products[rung]];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Toll> TollsOf(int option) => _tolls.AsSpan(Ladders.FirstTolls[option]..Ladders.FirstTolls[option + 1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Rung> RungsOf(int option) =>
        _rungs.AsSpan(Ladders.FirstRungs[_buyers.Products[option]], Ladders.FirstTolls[option + 1] - Ladders.FirstTolls[option]);

    // A toll's step waits for the shares, which need each rung's income as it would be with a share of 0.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Choose(int row, double temperature)
    {
        var (first, count) = Ladders.TollsOf(row);
        var (start, end) = (_buyers.Starts[row] + 1, _buyers.Starts[row + 1]);
        var (sales, picks) = (_choice.Sales, _choice.Picks);
        var tolls = _tolls.AsSpan(first, count);
        var coldness = 1 / temperature;
        for (int option = start, index = 0; option < end; option++)
        {
            var margin = _margins[option];
            foreach (ref var rung in RungsOf(option))
            {
                sales[index] = (float)((double.MinNative(rung.Margin, margin) - rung.RentAhead) * coldness);
                picks[index] = (float)(tolls[index++].Ahead * coldness);
            }
        }

        _choice.Solve(Ladders.FirstTolls.AsSpan(start, end - start + 1), Ladders.Order.AsSpan(first, count));
        double amount = _buyers.Amounts[row];
        for (int option = start, index = 0; option < end; option++)
        {
            foreach (ref var rung in RungsOf(option))
            {
                var chance = double.MaxNative(picks[index], 0);
                var give = Stride * temperature / (chance + rung.Share + SlightChance);
                var raised = tolls[index].Ahead + (give * chance);
                tolls[index].Chance = (float)chance;
                tolls[index].Give = (float)give;
                rung.Income += amount * raised;
                rung.Give += amount * give;
                rung.Heat += amount * temperature;
                rung.Sold += amount * sales[index++];
            }
        }
    }

    // A rent moves like the toll of one more buyer, who picks the rung as often as its stock is sold.
    private void Share(int product)
    {
        var first = Ladders.FirstRungs[product];
        var rungs = _rungs.AsSpan(first..Ladders.FirstRungs[product + 1]);
        double stock = Ladders.Market.Stocks[product];
        for (var index = 0; index < rungs.Length; index++)
        {
            ref var rung = ref rungs[index];
            var chance = rung.Sold / stock;
            var isRented = IsScarce(first + index) && (rung.RentAhead > 0 || chance > rung.Share);
            rung.RentGive = isRented ? Stride * rung.Heat / rung.Wanted / (chance + rung.Share + SlightChance) : 0;
            rung.Income += stock * (rung.RentAhead + (rung.RentGive * chance));
            rung.Give += stock * rung.RentGive;
        }

        var level = Level(rungs);
        foreach (ref var rung in rungs)
        {
            rung.Share = rung.Income > level && rung.Give > 0 ? (rung.Income - level) / rung.Give : 0;
            var step = rung.RentGive * ((rung.Sold / stock) - rung.Share);
            var rent = Math.Max(0, rung.RentAhead + step);
            rung.RentAhead = Math.Max(0, Onward(rent, step, rent - rung.Rent));
            rung.Rent = rent;
        }
    }

    /// <param name="Amount">After the last step.</param>
    /// <param name="Ahead">Where momentum carries it, and the next step starts.</param>
    /// <param name="Chance">That the buyer picks its rung.</param>
    /// <param name="Give">Its step, for each unit by which that chance is above the rung's share.</param>
    private record struct Toll(float Amount, float Ahead, float Chance, float Give);

    /// <summary>Its rent is kept like a toll. The last four are sums over its bidders' units, in one step.</summary>
    private record struct Rung(
        double Margin,
        int Bidders,
        long Wanted,
        double Share,
        double Rent,
        double RentAhead,
        double RentGive,
        double Sold,
        double Income,
        double Give,
        double Heat
    );
}
