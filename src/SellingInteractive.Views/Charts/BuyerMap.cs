using SellingInteractive.Analysing;
using SellingInteractive.Documents;
using SellingInteractive.Drawing;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Charts;

/// <summary>The buyers of a pair of products, placed by their two values.</summary>
internal static class BuyerMap
{
    private const int MostMarkers = 400;
    private const int MostNamed = 10;
    private const int MostTiedSampled = 40;
    private const int Height = 420;
    private const double RingGap = 12;
    private const double LeastSize = 5;
    private const double MostSize = 30;

    /// <summary>A diamond is this much wider than a circle of its size.</summary>
    private const double DiamondWidth = 1.3;

    public static Figure Of(ProductPair pair)
    {
        var (solution, market, ties) = (pair.Solution, pair.Solution.Market, new TiedProducts(pair.Solution));
        var isWholeMarket = pair.IsWholeMarket;
        var rows = Enumerable
            .Range(0, market.BuyerCount)
            .Where(row =>
                solution.Bought(row) == pair.First || solution.Bought(row) == pair.Second || (isWholeMarket && solution.WalksAway(row))
            )
            .ToList();
        List<int> tied = [],
            untied = [];
        rows.ForEach(row =>
            (
                !solution.WalksAway(row) && ties.Of(row).Contains(solution.Choices[row] == pair.First ? pair.Second : pair.First)
                    ? tied
                    : untied
            ).Add(row)
        );
        bool IsTied(int row) => tied.BinarySearch(row) >= 0;

        var everyone = Gather(pair, rows, IsTied);
        var tiedSampled = Math.Max(Math.Min(tied.Count, MostTiedSampled), (int)((long)MostMarkers * tied.Count / Math.Max(rows.Count, 1)));
        var spots = everyone
            ?? Gather(pair, [.. Thinning.Sample(tied, tiedSampled), .. Thinning.Sample(untied, MostMarkers - tiedSampled)], IsTied)!;

        var largest = spots.Select(spot => spot.Budget).DefaultIfEmpty(1).Max();
        var fullSize = spots.Count > 100 ? MostSize * 0.6 : MostSize;
        double Size(Spot spot) => Math.Max(fullSize * Math.Sqrt(spot.Budget / largest), LeastSize);
        double Extent(Spot spot) => spot.IsTied ? Size(spot) + RingGap : Size(spot) * DiamondWidth;
        List<Mark> Marks(Func<Spot, bool> pick, double grow) =>
            [
                .. spots
                    .Where(pick)
                    .OrderByDescending(spot => spot.Budget)
                    .Select(spot => new Mark(spot.X, spot.Y) { Size = Size(spot) + grow, Hover = Hover(pair, spot) }),
            ];

        var named = rows.Count <= MostNamed;

        Scale Values(int product, Func<Spot, double> value, double room)
        {
            var most = spots.Select(value).Where(number => number > 0).DefaultIfEmpty(1).Max();
            return new Scale($"Value for {pair.Name(product)}", -0.08 * most, room * most);
        }

        var (x, y, ratio) = (
            Values(pair.Second, spot => spot.X, named ? 1.3 : 1.1),
            Values(pair.First, spot => spot.Y, 1.1),
            pair.Ratio.ToDouble()
        );
        var names = named ? Names(market, spots, x, y, Extent) : [];
        var notes = new NotePlacing(x, y, Height).Place(names, spots.ConvertAll(spot => new Mark(spot.X, spot.Y) { Size = Extent(spot) }));
        var lineEnd = Math.Min(x.Max, y.Max / ratio);
        var caption =
            $"Buyers above the price line get more from {pair.Name(pair.First)}, and those below it from {pair.Name(pair.Second)}. "
            + (
                tied.Count == 0
                    ? "Nobody is tied between the two."
                    : $"{Count(tied.Count, "buyer")} {(tied.Count == 1 ? "is" : "are")} tied, on the line."
            )
            + (spots.Exists(spot => spot.Choice < 0) ? " Grey buyers value neither above its price, and walk away." : "")
            + " Larger markers have larger budgets."
            + (spots.Any(spot => spot.Count > 1) ? " Buyers with the same values and choice share a marker." : "")
            + (notes.Count < names.Count ? " A name that would cover a marker is left out." : "")
            + (isWholeMarket ? "" : $" It covers only the {Count(rows.Count, "buyer")} of these two products.")
            + (
                everyone is null
                    ? $" Sampled: {Count(spots.Sum(spot => spot.Count))} of {Count(rows.Count, "buyer")} are drawn, "
                        + $"{Count(tiedSampled)} of them tied."
                    : ""
            );
        return new Figure(
            "Buyers by their values",
            caption,
            x,
            y,
            [
                new Dots(
                    $"Buys {pair.Name(pair.First)}",
                    Palette.Product(pair.First),
                    Marks(spot => spot.Choice == pair.First, 0),
                    Symbol.Circle,
                    0.7
                ),
                new Dots(
                    $"Buys {pair.Name(pair.Second)}",
                    Palette.Product(pair.Second),
                    Marks(spot => spot.Choice == pair.Second, 0),
                    Symbol.Diamond,
                    0.7
                ),
                new Dots("Walks away", Palette.Ink, Marks(spot => spot.Choice < 0, 0), Symbol.Circle, 0.7),
                new Dots("Tied", Palette.Ink, [.. Marks(spot => spot.IsTied, RingGap).DistinctBy(mark => (mark.X, mark.Y))], Symbol.Ring),
                Curve.Guide("Price line", new Mark(0, 0), new Mark(lineEnd, lineEnd * ratio)),
                new Notes(notes),
            ]
        )
        {
            Height = Height,
        };
    }

    /// <summary>Null when the buyers stand on too many different spots.</summary>
    private static List<Spot>? Gather(ProductPair pair, List<int> rows, Func<int, bool> isTied)
    {
        var market = pair.Solution.Market;
        var spots = new OrderedDictionary<(double X, double Y, int Choice, bool IsTied), Spot>();
        foreach (var row in rows)
        {
            var key = (
                X: market.Values.Find(row, pair.Second).Near,
                Y: market.Values.Find(row, pair.First).Near,
                Choice: pair.Solution.Bought(row),
                IsTied: isTied(row)
            );
            var spot = spots.TryGetValue(key, out var known) ? known : new Spot(key.X, key.Y, key.Choice, key.IsTied, row, 0, 0);
            spots[key] = spot with { Count = spot.Count + 1, Budget = spot.Budget + market.Budgets.Near(row) };
            if (spots.Count > MostMarkers)
            {
                return null;
            }
        }

        return [.. spots.Values];
    }

    /// <summary>Spots that nearly touch share one label, beside the one furthest right.</summary>
    private static List<Mark> Names(Market market, List<Spot> spots, Scale x, Scale y, Func<Spot, double> extent)
    {
        List<Mark> labels = [];
        for (var left = spots.OrderByDescending(spot => spot.X).ToList(); left is [var anchor, ..]; )
        {
            var near = left.FindAll(spot => anchor.X - spot.X < 0.05 * x.Max && Math.Abs(anchor.Y - spot.Y) < 0.05 * y.Max);
            var names = List(near.Take(2).Select(spot => Label.Short(market.Names[spot.FirstRow], 16)), near.Sum(spot => spot.Count));
            labels.Add(new Mark(anchor.X, anchor.Y) { Text = names, Size = near.Max(extent) });
            left.RemoveAll(near.Contains);
        }

        return labels;
    }

    private static string[] Hover(ProductPair pair, Spot spot) =>
        [
            List([Label.Short(pair.Solution.Market.Names[spot.FirstRow], 28)], spot.Count),
            $"budget {Number(spot.Budget)}, values {Number(spot.Y)} and {Number(spot.X)}",
            .. spot.IsTied ? [$"tied, given {pair.Name(spot.Choice)}"] : Array.Empty<string>(),
        ];

    private readonly record struct Spot(double X, double Y, int Choice, bool IsTied, int FirstRow, int Count, double Budget);
}
