using System.Numerics;
using System.Runtime.CompilerServices;
using SellingInteractive.Numbers;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Bounds.ByPriceRange;

/// <summary>
/// Problem: multipliers that make a <see cref="RangeBound{T}"/> low. Promise: none, since any give a true bound. Cost: a pass over the
/// links a step. Source: accelerated gradient steps on a smoothed maximum (Nesterov, 2005). Each product gives its ranges <em>shares</em>,
/// and a link's multiplier rises where its buyer picks the range more often than that. Money is in shares of the highest price.
/// </summary>
internal sealed class SmoothedGradientMethod<T>
    where T : struct, IBinaryInteger<T>
{
    /// <summary>In temperatures. Longer steps swing, as all of a buyer's link multipliers move at once.</summary>
    private const double Stride = 0.7;
    private const double Momentum = 0.97;

    /// <summary>Chances far under this move no link multiplier.</summary>
    private const double SlightChance = 0.05;

    /// <summary>The kinds are taken in batches, on all cores. Their number does not depend on the machine.</summary>
    private const int LeastLinksPerBatch = 20_000;
    private const int MostBatches = 8;

    /// <summary>Shares may add up to this much more than 1.</summary>
    private const double ShareTolerance = 1e-6;

    private readonly BuyerKinds<T> _buyers;
    private readonly double _money;
    private readonly int _cores;
    private readonly Batch[] _batches;
    private readonly Range[] _ranges;
    private readonly Link[] _links;

    // By option, the highest margin; for nothing, the highest of the kind.
    private readonly double[] _margins;

    public SmoothedGradientMethod(PricePartition<T> partition, int cores)
    {
        Partition = partition;
        _buyers = partition.Buyers;
        _money = partition.Group.HighestChokePrice.Roughly();
        _cores = cores;
        var count = Math.Clamp(partition.LinkCount / LeastLinksPerBatch, 1, MostBatches);
        int FirstKind(int batch) => (int)((long)_buyers.Count * batch / count);
        Batch BatchAt(int batch) =>
            new(FirstKind(batch), FirstKind(batch + 1), new(partition.MostLinksOfKind), new Sums[partition.RangeCount]);
        _batches = [.. Enumerable.Range(0, count).Select(BatchAt)];
        _links = new Link[partition.LinkCount];
        _ranges = new Range[partition.RangeCount];
        _margins = new double[_buyers.OptionCount];
        for (var range = 0; range < _ranges.Length; range++)
        {
            _ranges[range].Margin = (partition.High(range) - partition.Group.Costs[partition.Products[range]]).Roughly() / _money;
        }

        for (var kind = 0; kind < _buyers.Count; kind++)
        {
            ref var highest = ref _margins[_buyers.Starts[kind]];
            highest = partition.Group.Earnings.Step.Roughly() / _money;
            for (var option = _buyers.Starts[kind] + 1; option < _buyers.Starts[kind + 1]; option++)
            {
                _margins[option] = (partition.Dearest[option] - partition.Group.Costs[_buyers.Products[option]]).Roughly() / _money;
                highest = Math.Max(highest, _margins[option]);
                foreach (ref var range in RangesOf(option))
                {
                    range.Bidders++;
                    range.Wanted += _buyers.AllUnits[kind];
                }
            }
        }
    }

    /// <summary>Goes on from a coarser partition. Both parts of a range keep its link multipliers, so the bound is no higher.</summary>
    public SmoothedGradientMethod(PricePartition<T> partition, SmoothedGradientMethod<T> coarser)
        : this(partition, coarser._cores)
    {
        var before = coarser.Partition;
        int[] under = [.. Enumerable.Range(0, _ranges.Length).Select(range => before.RangeUnder(partition, range))];
        for (var range = 0; range < _ranges.Length; range++)
        {
            _ranges[range].StockMultiplier = _ranges[range].StockAhead = IsScarce(range)
                ? coarser._ranges[under[range]].StockMultiplier
                : 0;
            _ranges[range].Share = coarser._ranges[under[range]].Share;
        }

        for (var option = 0; option < _buyers.OptionCount; option++)
        {
            var product = _buyers.Products[option];
            var range = partition.FirstRanges[product];
            foreach (ref var link in LinksOf(option))
            {
                link.Multiplier = link.Ahead = coarser
                    ._links[before.FirstLinks[option] + under[range++] - before.FirstRanges[product]]
                    .Multiplier;
            }
        }
    }

    public PricePartition<T> Partition { get; }

    /// <summary>The units sold in a range in the last step.</summary>
    public double Sold(int range) => _ranges[range].Sold;

    public int Bidders(int range) => _ranges[range].Bidders;

    /// <param name="smoothing">A buyer's temperature, as a share of their highest margin.</param>
    public void Step(double smoothing)
    {
        InBatches(batch =>
        {
            Array.Clear(batch.Sums);
            for (var kind = batch.First; kind < batch.End; kind++)
            {
                Choose(kind, smoothing * _margins[_buyers.Starts[kind]], batch);
            }
        });
        for (var index = 0; index < _ranges.Length; index++)
        {
            ref var range = ref _ranges[index];
            range = range with { Sold = 0, Income = 0, Give = 0, Heat = 0 };
            foreach (var batch in _batches)
            {
                range.Sold += batch.Sums[index].Sold;
                range.Income += batch.Sums[index].Income;
                range.Give += batch.Sums[index].Give;
                range.Heat += batch.Sums[index].Heat;
            }
        }

        for (var product = 1; product < Partition.Group.Size; product++)
        {
            Share(product);
        }

        InBatches(batch =>
        {
            for (var option = _buyers.Starts[batch.First]; option < _buyers.Starts[batch.End]; option++)
            {
                Move(LinksOf(option), RangesOf(option));
            }
        });
    }

    public RangeBound<T> Bound() =>
        new(
            Partition,
            Array.ConvertAll(_ranges, range => Whole(range.StockMultiplier)),
            Array.ConvertAll(_links, link => Whole(link.Multiplier))
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Move(Span<Link> links, ReadOnlySpan<Range> ranges)
    {
        for (var index = 0; index < links.Length; index++)
        {
            ref var link = ref links[index];
            var step = link.Give * (link.Chance - ranges[index].Share);
            var amount = link.Ahead + step;
            link.Ahead = (float)Onward(amount, step, amount - link.Multiplier);
            link.Multiplier = (float)amount;
        }
    }

    // Momentum is lost where the step turns against it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Onward(double amount, double step, double move) => amount + (Momentum * 0.5 * (move + Math.CopySign(move, step)));

    // The highest income that all ranges with a share can be brought to, with shares that add up to 1. The top range, with 0, takes the
    // rest.
    private static double Level(ReadOnlySpan<Range> ranges)
    {
        var level = 0.0;
        for (var round = 0; round < ranges.Length; round++)
        {
            var shares = 0.0;
            var slope = 0.0;
            foreach (ref readonly var range in ranges)
            {
                if (range.Income > level && range.Give > 0)
                {
                    shares += (range.Income - level) / range.Give;
                    slope += 1 / range.Give;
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

    private void InBatches(Action<Batch> work) =>
        Blocks.Map(
            _batches.Length,
            1,
            (batch, _) =>
            {
                work(_batches[batch]);
                return 0;
            },
            _cores
        );

    private T Whole(double money) => double.IsFinite(money * _money) ? T.CreateTruncating(Math.Clamp(money, -1, 1) * _money) : T.Zero;

    private bool IsScarce(int range) => _ranges[range].Wanted > Partition.Group.Stocks[Partition.Products[range]];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Link> LinksOf(int option) => _links.AsSpan(Partition.FirstLinks[option]..Partition.FirstLinks[option + 1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Range> RangesOf(int option) =>
        _ranges.AsSpan(Partition.FirstRanges[_buyers.Products[option]], Partition.FirstLinks[option + 1] - Partition.FirstLinks[option]);

    // A link multiplier's step waits for the shares, which need each range's income as it would be with a share of 0.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Choose(int kind, double temperature, Batch batch)
    {
        var (first, count) = Partition.LinksOf(kind);
        var start = _buyers.Starts[kind] + 1;
        var end = _buyers.Starts[kind + 1];
        var sales = batch.Choice.Sales;
        var picks = batch.Choice.Picks;
        var links = _links.AsSpan(first, count);
        var coldness = 1 / temperature;
        for (int option = start, index = 0; option < end; option++)
        {
            var margin = _margins[option];
            foreach (ref var range in RangesOf(option))
            {
                sales[index] = (float)((double.MinNative(range.Margin, margin) - range.StockAhead) * coldness);
                picks[index] = (float)(links[index++].Ahead * coldness);
            }
        }

        batch.Choice.Solve(Partition.FirstLinks.AsSpan(start, end - start + 1), Partition.Order.AsSpan(first, count));
        double amount = _buyers.AllUnits[kind];
        for (int option = start, index = 0; option < end; option++)
        {
            var place = Partition.FirstRanges[_buyers.Products[option]];
            foreach (ref var range in RangesOf(option))
            {
                ref var sums = ref batch.Sums[place++];
                var chance = double.MaxNative(picks[index], 0);
                var give = Stride * temperature / (chance + range.Share + SlightChance);
                var raised = links[index].Ahead + (give * chance);
                links[index].Chance = (float)chance;
                links[index].Give = (float)give;
                sums.Income += amount * raised;
                sums.Give += amount * give;
                sums.Heat += amount * temperature;
                sums.Sold += amount * sales[index++];
            }
        }
    }

    // A stock multiplier moves like the link multiplier of one more buyer, who picks the range as often as its stock is sold.
    private void Share(int product)
    {
        var first = Partition.FirstRanges[product];
        var ranges = _ranges.AsSpan(first..Partition.FirstRanges[product + 1]);
        double stock = Partition.Group.Stocks[product];
        for (var index = 0; index < ranges.Length; index++)
        {
            ref var range = ref ranges[index];
            var chance = range.Sold / stock;
            var isPriced = IsScarce(first + index) && (range.StockAhead > 0 || chance > range.Share);
            range.StockGive = isPriced ? Stride * range.Heat / range.Wanted / (chance + range.Share + SlightChance) : 0;
            range.Income += stock * (range.StockAhead + (range.StockGive * chance));
            range.Give += stock * range.StockGive;
        }

        var level = Level(ranges);
        foreach (ref var range in ranges)
        {
            range.Share = range.Income > level && range.Give > 0 ? (range.Income - level) / range.Give : 0;
            var step = range.StockGive * ((range.Sold / stock) - range.Share);
            var stockMultiplier = Math.Max(0, range.StockAhead + step);
            range.StockAhead = Math.Max(0, Onward(stockMultiplier, step, stockMultiplier - range.StockMultiplier));
            range.StockMultiplier = stockMultiplier;
        }
    }

    /// <summary>The kinds from the first up to the end, with room to work on them.</summary>
    private sealed record Batch(int First, int End, SoftChoice Choice, Sums[] Sums);

    /// <summary>One batch's part of a range's sums.</summary>
    private record struct Sums(double Sold, double Income, double Give, double Heat);

    /// <param name="Multiplier">After the last step.</param>
    /// <param name="Ahead">Where momentum carries it, and the next step starts.</param>
    /// <param name="Chance">That the buyer picks its range.</param>
    /// <param name="Give">Its step, for each unit by which that chance is above the range's share.</param>
    private record struct Link(float Multiplier, float Ahead, float Chance, float Give);

    /// <summary>Its stock multiplier is kept like a link multiplier. The last four are sums over its bidders' units, in one step.</summary>
    private record struct Range(
        double Margin,
        int Bidders,
        long Wanted,
        double Share,
        double StockMultiplier,
        double StockAhead,
        double StockGive,
        double Sold,
        double Income,
        double Give,
        double Heat
    );
}
