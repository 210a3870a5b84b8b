using SellingInteractive.Analysing;
using SellingInteractive.Checking.Validity;
using SellingInteractive.Documents;
using SellingInteractive.Drawing;
using SellingInteractive.Numbers;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Charts;

/// <summary>How utility, or surplus, is spread over the buyers: a bar for each of a few, a histogram of many.</summary>
internal sealed class SpreadChart(Solution solution)
{
    private const int MostNamed = 15;
    private const int MostBins = 30;
    private const int MostStacked = 4;

    private readonly Market _market = solution.Market;
    private readonly string _noun = Wording.Of(solution.Market).Utility;

    private string Title => $"Spread of {_noun} over buyers";

    private IEnumerable<PurchaseLine> Lines => solution.Lines.Where(line => line.Product >= 0 || solution.WalksAway(line.Row));

    public static Figure Of(Solution solution) => new SpreadChart(solution).Draw();

    private static string Colour(int product) => product < 0 ? Palette.Ink : Palette.Product(product);

    private static double Each(PurchaseLine line) => Math.Clamp(line.Utility / line.Count, 0, 1e300);

    private Figure Draw()
    {
        var drawn = Lines.Sum(line => line.Count);
        var others = _market.Heads() - drawn;
        var words = Wording.Of(_market);
        var leftOut = others > 0 ? $" Left out: {Count(others)} {(others == 1 ? words.NonBuyer : words.NonBuyers)}." : "";
        return Lines.Skip(MostNamed).Any() ? Histogram(drawn, leftOut) : Named(leftOut);
    }

    private Figure Named(string leftOut)
    {
        BarRow Bar(PurchaseLine line)
        {
            var utility = solution.UtilityOfOne(line.Row) * line.Count;
            var share = Share(utility.IsZero ? 0 : Shortened.Over(utility, solution.Utility));
            var choice = Label.Short(_market.ProductName(line.Product) ?? "walks away");
            var count = line.Count > 1 ? $" for {Count(line.Count)}" : "";
            return new BarRow(_market.Names[line.Row], Colour(line.Product), utility.ToDouble(), $"{share}, {choice}{count}");
        }

        var bars = Lines.Select(Bar).OrderByDescending(bar => bar.Length).DefaultIfEmpty(new BarRow("Nobody buys", Palette.Ink, 0, ""));
        var caption = $"Each buyer's {_noun} and share of the total, in the colour of the product bought.{leftOut}";
        return BarChart.Of(Title, caption, _noun.Capital(), "Buyer", [.. bars]);
    }

    private Figure Histogram(long buyers, string leftOut)
    {
        var ranking = new Ranking(Lines.Select(Each).ToArray(), _market.Terms.AnyCounts ? [.. Lines.Select(line => line.Count)] : null);
        var least = ranking.At(0);
        var median = (ranking.At((buyers - 1) / 2) + ranking.At(buyers / 2)) / 2;
        var most = ranking.At(buyers - 1);

        // Even bins would put half the buyers in the first few.
        var isLog = least > 0 && most > median * 8;
        double Place(double utility) => isLog ? Math.Log10(utility) : utility;
        Tick Placed(Tick tick) => tick with { At = Place(tick.At) };
        string Edge(double place) => Number(isLog ? Math.Pow(10, place) : place, 4);

        var bins = most > least * 1.001 ? (int)Math.Min(MostBins, 2 * (long)Math.Sqrt(buyers)) : 1;
        var start = bins > 1 ? Place(least) : least * 0.95;
        var width =
            bins > 1 ? (Place(most) - Place(least)) / bins
            : least > 0 ? least * 0.1
            : 1;
        var bought = Lines.Select(line => line.Product).Distinct().Order().ToList();
        var stacked = bought.Count <= MostStacked;
        var counts = new long[stacked ? bought.Count : 1, bins];
        foreach (var line in Lines)
        {
            var bin = Math.Clamp((int)((Place(Each(line)) - start) / width), 0, bins - 1);
            counts[stacked ? bought.IndexOf(line.Product) : 0, bin] += line.Count;
        }

        var heights = new long[bins];
        Mark Stack(int layer, int bin)
        {
            var below = heights[bin];
            var count = counts[layer, bin];
            heights[bin] += count;
            return new Mark(start + ((bin + 0.5) * width), heights[bin])
            {
                Base = below,
                Hover = [Count(count, "buyer"), $"{_noun} {Edge(start + (bin * width))} to {Edge(start + ((bin + 1) * width))}"],
            };
        }

        string Name(int product) => product < 0 ? "Walks away" : $"Buys {Label.Short(_market.Products[product].Name)}";
        var layers = (stacked ? bought : [0])
            .Select(
                (product, layer) =>
                    new Bars(
                        stacked ? Name(product) : null,
                        stacked ? Colour(product) : Palette.Total,
                        [.. Enumerable.Range(0, bins).Where(bin => counts[layer, bin] > 0).Select(bin => Stack(layer, bin))],
                        width * 0.92,
                        Horizontal: false
                    )
            )
            .ToList();

        var low = start - (width / 2);
        var high = start + ((bins + 0.5) * width);
        var top = buyers / 10;
        var mostShare = least > 0 ? Math.BitDecrement(1) : 1;
        var topShare =
            most > 0
                ? $" The top tenth ({Count(top, "buyer")}) has "
                    + $"{Share(Math.Min(ranking.SumOfTop(top) / ranking.SumOfTop(buyers), mostShare))} of the total."
                : "";
        var axis = $"{_noun.Capital()} of one buyer";
        return new Figure(
            Title,
            $"{Count(buyers, "buyer")}, binned by {_noun}. The least is {Number(least)}, "
                + $"the median {Number(median)} and the most {Number(most)}.{topShare}{leftOut}",
            isLog
                ? new Scale($"{axis} (log scale)", low, high) { FixedTicks = [.. Scale.LogTicks(least, most).Select(Placed)] }
                : new Scale(axis, low, high),
            new Scale("Buyers", 0, heights.Max() * 1.06) { FixedTicks = Scale.EvenTicks(0, heights.Max() * 1.06, whole: true) },
            layers
        )
        {
            Height = 300,
        };
    }

    /// <summary>Amounts in rising order, each for as many buyers as its count says, or for one.</summary>
    private sealed class Ranking
    {
        private readonly double[] _amounts;
        private readonly long[]? _counts;

        public Ranking(double[] amounts, long[]? counts)
        {
            Array.Sort(amounts, counts);
            _amounts = amounts;
            _counts = counts;
        }

        /// <summary>The amount of the buyer who has so many below them.</summary>
        public double At(long rank)
        {
            var index = 0;
            for (var passed = CountAt(0); passed <= rank; passed += CountAt(index))
            {
                index++;
            }

            return _amounts[index];
        }

        public double SumOfTop(long buyers)
        {
            var sum = 0.0;
            for (var index = _amounts.Length - 1; buyers > 0; index--)
            {
                var taken = Math.Min(buyers, CountAt(index));
                sum += taken * _amounts[index];
                buyers -= taken;
            }

            return sum;
        }

        private long CountAt(int index) => _counts?[index] ?? 1;
    }
}
