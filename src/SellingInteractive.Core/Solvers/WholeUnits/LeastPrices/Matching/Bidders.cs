using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SellingInteractive.Solvers.WholeUnits.LeastPrices.Matching;

/// <summary>The weighted edges of one side of a bipartite graph, laid out to be scanned four at a time.</summary>
internal sealed class Bidders
{
    private const int Lanes = 4;

    // A gain carries its edge's place in its last bits, so that one maximum finds both.
    private const long PlaceMask = (1 << 20) - 1;

    private readonly int[] _starts;
    private readonly int[] _degrees;
    private readonly int[] _targets;
    private readonly double[] _weights;
    private readonly int _targetCount;

    /// <summary>With room for so many edges of each bidder. The padding weighs 0, and so is never chosen.</summary>
    public Bidders(int[] degrees, int targetCount)
    {
        _targetCount = targetCount;
        _starts = new int[degrees.Length + 1];
        for (var bidder = 0; bidder < degrees.Length; bidder++)
        {
            _starts[bidder + 1] = _starts[bidder] + Padded(degrees[bidder]);
        }

        _degrees = degrees;
        _targets = new int[_starts[^1]];
        _weights = new double[_starts[^1]];
    }

    /// <summary>How many edges a bidder may have.</summary>
    public static int MostEdges => (int)PlaceMask;

    /// <summary>The share of a gain that its place may garble.</summary>
    public static double Blur => Math.ScaleB(PlaceMask, -52);

    public int Count => _degrees.Length;

    public static int Padded(int count) => (count + Lanes - 1) / Lanes * Lanes;

    /// <summary>To be filled in rising order.</summary>
    public Span<int> Targets(int bidder) => _targets.AsSpan(_starts[bidder], _degrees[bidder]);

    public Span<double> Weights(int bidder) => _weights.AsSpan(_starts[bidder], _degrees[bidder]);

    /// <summary>The same edges, as the targets see them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Bidders Reversed()
    {
        var degrees = new int[_targetCount];
        for (var bidder = 0; bidder < Count; bidder++)
        {
            foreach (var target in Targets(bidder))
            {
                degrees[target]++;
            }
        }

        var reversed = new Bidders(degrees, Count);
        var next = reversed._starts[..^1];
        for (var bidder = 0; bidder < Count; bidder++)
        {
            for (var edge = _starts[bidder]; edge < _starts[bidder] + _degrees[bidder]; edge++)
            {
                var place = next[_targets[edge]]++;
                reversed._targets[place] = bidder;
                reversed._weights[place] = _weights[edge];
            }
        }

        return reversed;
    }

    /// <summary>
    /// The two greatest gains, of weight less the target's price, and the edge of the first. Neither is under 0, and a gain of 0 has no
    /// edge that means anything. The prices' length is padded.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Best, double Second, int Edge) Scan(int bidder, double[] prices)
    {
        var start = _starts[bidder];
        var weights = MemoryMarshal.Cast<double, Vector256<double>>(_weights.AsSpan(start.._starts[bidder + 1]));
        var leaders = new Leaders();
        if (_degrees[bidder] == _targetCount)
        {
            var all = MemoryMarshal.Cast<double, Vector256<double>>(prices)[..weights.Length];
            for (var at = 0; at < weights.Length; at++)
            {
                leaders.Meet(weights[at] - all[at]);
            }
        }
        else
        {
            var targets = MemoryMarshal.Cast<int, Four>(_targets.AsSpan(start))[..weights.Length];
            for (var at = 0; at < weights.Length; at++)
            {
                ref var four = ref targets[at];
                leaders.Meet(weights[at] - Vector256.Create(prices[four.A], prices[four.B], prices[four.C], prices[four.D]));
            }
        }

        var (best, second) = leaders.Overall();
        return (best, second, start + (int)(BitConverter.DoubleToInt64Bits(best) & PlaceMask));
    }

    public int Target(int edge) => _targets[edge];

    public double Weight(int edge) => _weights[edge];

    private readonly record struct Four(int A, int B, int C, int D);

    /// <summary>The two greatest gains in each lane. Nothing here branches, since no branch could be predicted.</summary>
    private struct Leaders()
    {
        private Vector256<double> _best;
        private Vector256<double> _second;
        private Vector256<long> _places = Vector256<long>.Indices;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Meet(Vector256<double> gains)
        {
            var marked = ((gains.AsInt64() & Vector256.Create(~PlaceMask)) | _places).AsDouble();
            _second = Vector256.MaxNative(_second, Vector256.MinNative(_best, marked));
            _best = Vector256.MaxNative(_best, marked);
            _places += Vector256.Create<long>(Lanes);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly (double Best, double Second) Overall()
        {
            var (best, second) = Merge(_best.GetLower(), _second.GetLower(), _best.GetUpper(), _second.GetUpper());
            (best, second) = Merge(best, second, Vector128.Create(best[1]), Vector128.Create(second[1]));
            return (best[0], second[0]);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static (Vector128<double> Best, Vector128<double> Second) Merge(
            Vector128<double> best,
            Vector128<double> second,
            Vector128<double> otherBest,
            Vector128<double> otherSecond
        ) =>
            (
                Vector128.MaxNative(best, otherBest),
                Vector128.MaxNative(Vector128.MinNative(best, otherBest), Vector128.MaxNative(second, otherSecond))
            );
    }
}
