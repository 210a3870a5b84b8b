using SellingInteractive.Documents;
using SellingInteractive.Drawing;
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
        var rows = Enumerable.Range(0, solution.Choices.Length).Where(row => solution.Choices[row] >= 0).ToList();
        var idle = rows.Count < solution.Choices.Length ? $" Left out: {Count(solution.Choices.Length - rows.Count, "idle buyer")}." : "";
        return rows.Count <= MostNamed ? Named(solution, rows, idle) : Histogram(solution, rows, idle);
    }

    private static Figure Named(Solution solution, List<int> rows, string idle)
    {
        BarRow Bar(int row)
        {
            var buyer = solution.Buyers[row];
            var words = $"{Share(buyer.Utility / solution.Utility)}, {Label.Short(buyer.Product!)}";
            return new BarRow(buyer.Name, Palette.Product(solution.Choices[row]), buyer.Utility.ToDouble(), words);
        }

        var caption = $"Each buyer's utility and share of the total, in the colour of the product bought.{idle}";
        return BarChart.Of(Title, caption, "Utility", "Buyer", [.. rows.Select(Bar).OrderByDescending(bar => bar.Length)]);
    }

    private static Figure Histogram(Solution solution, List<int> rows, string idle)
    {
        var market = solution.Market;
        var prices = solution.Products.Select(sale => sale.Price.ToDouble()).ToArray();
        double Utility(int row) =>
            Math.Clamp(
                market.Budgets.Near(row) * market.Values.Find(row, solution.Choices[row]).Near / prices[solution.Choices[row]],
                1e-300,
                1e300
            );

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
        var bought = Enumerable.Range(0, market.ProductCount).Where(product => solution.Products[product].BuyerCount > 0).ToList();
        var stacked = bought.Count <= MostStacked;
        var counts = new int[stacked ? market.ProductCount : 1, bins];
        rows.ForEach(row =>
            counts[stacked ? solution.Choices[row] : 0, Math.Clamp((int)((Place(Utility(row)) - start) / width), 0, bins - 1)]++
        );

        var heights = new int[bins];
        Mark Stack(int product, int bin)
        {
            var (below, count) = (heights[bin], counts[product, bin]);
            heights[bin] += count;
            return new Mark(start + ((bin + 0.5) * width), heights[bin])
            {
                Base = below,
                Hover = [Count(count, "buyer"), $"utility {Edge(start + (bin * width))} to {Edge(start + ((bin + 1) * width))}"],
            };
        }

        var layers = (stacked ? bought : [0]).ConvertAll<Layer>(product => new Bars(
            stacked ? $"Buys {Label.Short(market.Products[product].Name)}" : null,
            stacked ? Palette.Product(product) : Palette.Total,
            [.. Enumerable.Range(0, bins).Where(bin => counts[product, bin] > 0).Select(bin => Stack(product, bin))],
            width * 0.92,
            Horizontal: false
        ));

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
