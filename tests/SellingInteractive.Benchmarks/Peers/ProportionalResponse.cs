using System.Diagnostics;
using System.Numerics;
using SellingInteractive.Numbers;

namespace SellingInteractive.Benchmarks;

/// <summary>
/// The usual iteration for Fisher markets: each buyer bids on each product in proportion to the utility that it gave last time.
/// </summary>
internal static class ProportionalResponse
{
    private const int RowsPerBlock = 512;

    /// <summary>Runs on all cores with vector instructions, until every price is within 1e-6 of the exact one or the time ends.</summary>
    public static (double Seconds, int Rounds, double Error) Run(Market market, double[] exactPrices, TimeSpan limit)
    {
        var supplies = market.Products.Select(product => product.Supply.ToDouble()).ToArray();
        var blocks = Enumerable.Range(0, market.BuyerCount).Chunk(RowsPerBlock).Select(rows => new Block(market, rows)).ToArray();
        var (watch, rounds, error, perPrice) = (Stopwatch.StartNew(), 0, double.MaxValue, (double[])supplies.Clone());
        for (; error > 1e-6 && watch.Elapsed < limit; rounds++)
        {
            Parallel.ForEach(blocks, block => block.Respond(perPrice));
            perPrice = [.. supplies.Select((supply, product) => supply / blocks.Sum(block => block.Spend[product]))];
            error = perPrice.Zip(exactPrices, (inverse, price) => Math.Abs((1 / (inverse * price)) - 1)).Max();
        }

        return (watch.Elapsed.TotalSeconds, rounds, error);
    }

    private sealed class Block
    {
        private readonly Vector<double>[] _budgets;
        private readonly Vector<double>[][] _values;
        private readonly Vector<double>[][] _bids;

        public Block(Market market, int[] rows)
        {
            Vector<double>[] Pack(Column column, double padding) =>
                [
                    .. rows.Chunk(Vector<double>.Count)
                        .Select(lane => new Vector<double>([
                            .. lane.Select(column.Near),
                            .. Enumerable.Repeat(padding, Vector<double>.Count),
                        ])),
                ];

            (_budgets, _values, Spend) = (
                Pack(market.Budgets, 0),
                Array.ConvertAll(market.Values.Columns, column => Pack(column, 1)),
                new double[market.ProductCount]
            );
            _bids = Array.ConvertAll(_values, _ => Array.ConvertAll(_budgets, _ => Vector<double>.One));
        }

        public double[] Spend { get; }

        public void Respond(double[] perPrice)
        {
            Span<Vector<double>> shares = stackalloc Vector<double>[_budgets.Length];
            for (var product = 0; product < _bids.Length; product++)
            {
                var (bids, values) = (_bids[product], _values[product]);
                for (var i = 0; i < bids.Length; i++)
                {
                    shares[i] += bids[i] *= values[i] * perPrice[product];
                }
            }

            for (var i = 0; i < shares.Length; i++)
            {
                shares[i] = _budgets[i] / shares[i];
            }

            for (var product = 0; product < _bids.Length; product++)
            {
                var (bids, sum) = (_bids[product], Vector<double>.Zero);
                for (var i = 0; i < bids.Length; i++)
                {
                    // The floor keeps dying bids out of the subnormal range, where arithmetic is slow.
                    sum += bids[i] = Vector.MaxNative(bids[i] * shares[i], new Vector<double>(1e-200));
                }

                Spend[product] = Vector.Sum(sum);
            }
        }
    }
}
