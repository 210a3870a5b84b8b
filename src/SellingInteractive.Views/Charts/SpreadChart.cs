using SellingInteractive.Analysing;
using SellingInteractive.Documents;
using SellingInteractive.Drawing;
using SellingInteractive.Numbers;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Charts;

/// <summary>How utility is spread over the active buyers: a bar for each of a few, a histogram of many.</summary>
internal static class SpreadChart
{
    private const string Title = "Spread of utility over buyers";
    private const int MostNamed = 15;
    private const int MostBins = 30;
    private const int MostStacked = 4;

    public static Figure Of(Solution solution)
    {
        var rows = Enumerable
            .Range(0, solution.Choices.Length)
            .Where(row => solution.Choices[row] >= 0 || solution.WalksAway(row))
            .ToList();
        var idle = rows.Count < solution.Choices.Length ? $" Left out: {Count(solution.Choices.Length - rows.Count, "idle buyer")}." : "";
        return rows.Count <= MostNamed ? Named(solution, rows, idle) : Histogram(solution, rows, idle);
    }

    private static string Colour(int product) => product < 0 ? Palette.Ink : Palette.Product(product);

    private static Figure Named(Solution solution, List<int> rows, string idle)
    {
        BarRow Bar(int row)
        {
            var (buyer, product) = (solution.Buyers[row], solution.Bought(row));
            var words =
                $"{Share(Shortened.Over(buyer.Utility, solution.Utility))}, {(product < 0 ? "walks away" : Label.Short(buyer.Product!))}";
            return new BarRow(buyer.Name, Colour(product), buyer.Utility.ToDouble(), words);
        }

        var caption = $"Each buyer's utility and share of the total, in the colour of the product bought.{idle}";
        return BarChart.Of(Title, caption, "Utility", "Buyer", [.. rows.Select(Bar).OrderByDescending(bar => bar.Length)]);
    }

    private static Figure Histogram(Solution solution, List<int> rows, string idle)
    {
        var market = solution.Market;
        var near = solution.NearUtilities();
        double Utility(int row) => Math.Clamp(near(row), 1e-300, 1e300);

        var sorted = rows.Select(Utility).ToArray();
        Array.Sort(sorted);
        var (least, median, most) = (sorted[0], (sorted[(rows.Count - 1) / 2] + sorted[rows.Count / 2]) / 2, sorted[^1]);

        // Even bins would put half the buyers in the first few.
        var isLog = most > median * 8;
        double Place(double utility) => isLog ? Math.Log10(utility) : utility;
        Tick Placed(Tick tick) => tick with { At = Place(tick.At) };
        string Edge(double place) => Number(isLog ? Math.Pow(10, place) : place, 4);

        var bins = most > least * 1.001 ? Math.Min(MostBins, 2 * (int)Math.Sqrt(rows.Count)) : 1;
        var (start, width) = bins > 1 ? (Place(least), (Place(most) - Place(least)) / bins) : (least * 0.95, least * 0.1);
        var bought = rows.Select(solution.Bought).Distinct().Order().ToList();
        var stacked = bought.Count <= MostStacked;
        var counts = new int[stacked ? bought.Count : 1, bins];
        rows.ForEach(row =>
            counts[
                stacked ? bought.IndexOf(solution.Bought(row)) : 0,
                Math.Clamp((int)((Place(Utility(row)) - start) / width), 0, bins - 1)
            ]++
        );

        var heights = new int[bins];
        Mark Stack(int layer, int bin)
        {
            var (below, count) = (heights[bin], counts[layer, bin]);
            heights[bin] += count;
            return new Mark(start + ((bin + 0.5) * width), heights[bin])
            {
                Base = below,
                Hover = [Count(count, "buyer"), $"utility {Edge(start + (bin * width))} to {Edge(start + ((bin + 1) * width))}"],
            };
        }

        string Name(int product) => product < 0 ? "Walks away" : $"Buys {Label.Short(market.Products[product].Name)}";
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

        var (low, high, top) = (start - (width / 2), start + ((bins + 0.5) * width), rows.Count / 10);
        return new Figure(
            Title,
            $"{Count(rows.Count, "buyer")}, binned by utility. The least is {Number(least)}, "
                + $"the median {Number(median)} and the most {Number(most)}. "
                + $"The top tenth ({Count(top, "buyer")}) has "
                + $"{Share(Math.Min(sorted[^top..].Sum() / sorted.Sum(), Math.BitDecrement(1)))} of the total.{idle}",
            isLog
                ? new Scale("Utility of one buyer (log scale)", low, high) { FixedTicks = [.. Scale.LogTicks(least, most).Select(Placed)] }
                : new Scale("Utility of one buyer", low, high),
            new Scale("Buyers", 0, heights.Max() * 1.06) { FixedTicks = Scale.EvenTicks(0, heights.Max() * 1.06, whole: true) },
            layers
        )
        {
            Height = 300,
        };
    }
}
