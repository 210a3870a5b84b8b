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
        var solution = pair.Solution;
        var market = solution.Market;
        var isWholeMarket = pair.IsWholeMarket;
        var lines = solution
            .Lines.Where(line =>
                line.Product == pair.First
                || line.Product == pair.Second
                || (isWholeMarket && line.Product < 0 && market.IsActive(line.Row))
            )
            .Select(line => new Shopper(line.Row, line.Product, line.Count, line.Product >= 0 && IsTorn(pair, line.Row)));
        var byTie = lines.ToLookup(shopper => shopper.IsTied);
        List<Shopper> tied = [.. byTie[true]];
        List<Shopper> untied = [.. byTie[false]];
        var lineCount = tied.Count + untied.Count;
        var tiedBuyers = tied.Sum(shopper => shopper.Count);
        var buyers = tiedBuyers + untied.Sum(shopper => shopper.Count);

        var everyone = Gather(pair, tied.Concat(untied));
        var tiedSampled = Math.Max(Math.Min(tied.Count, MostTiedSampled), (int)((long)MostMarkers * tied.Count / Math.Max(lineCount, 1)));
        var spots = everyone
            ?? Gather(pair, [.. Thinning.Sample(tied, tiedSampled), .. Thinning.Sample(untied, MostMarkers - tiedSampled)])!;

        var largest = spots.Select(spot => spot.Weight).DefaultIfEmpty(1).Max();
        var areAlike = spots.TrueForAll(spot => spot.Weight == largest);
        var fullSize =
            areAlike ? MostSize * 0.4
            : spots.Count > 100 ? MostSize * 0.6
            : MostSize;
        double Size(Spot spot) => Math.Max(fullSize * Math.Sqrt(spot.Weight / largest), LeastSize);
        double Extent(Spot spot) => spot.IsTied ? Size(spot) + RingGap : Size(spot) * DiamondWidth;
        List<Mark> Marks(Func<Spot, bool> pick, double grow) =>
            [
                .. spots
                    .Where(pick)
                    .OrderByDescending(spot => spot.Weight)
                    .Select(spot => new Mark(spot.X, spot.Y) { Size = Size(spot) + grow, Hover = Hover(pair, spot) }),
            ];

        var named = lineCount <= MostNamed;

        Scale Values(int product, Func<Spot, double> value, double room)
        {
            var most = spots.Select(value).Where(number => number > 0).DefaultIfEmpty(1).Max();
            return new Scale($"Value for {pair.Name(product)}", -0.08 * most, room * most);
        }

        var x = Values(pair.Second, spot => spot.X, named ? 1.3 : 1.1);
        var y = Values(pair.First, spot => spot.Y, 1.1);
        var names = named ? Names(market, spots, x, y, Extent) : [];
        var notes = new NotePlacing(x, y, Height).Place(names, spots.ConvertAll(spot => new Mark(spot.X, spot.Y) { Size = Extent(spot) }));
        var caption =
            $"Buyers above the price line get more from {pair.Name(pair.First)}, and those below it from {pair.Name(pair.Second)}. "
            + (
                tiedBuyers == 0
                    ? "Nobody is tied between the two."
                    : $"{Count(tiedBuyers, "buyer")} {(tiedBuyers == 1 ? "is" : "are")} tied, on the line."
            )
            + (spots.Exists(spot => spot.Choice < 0) ? " Grey buyers value neither above its price, and walk away." : "")
            + (areAlike ? "" : $" Larger markers {Wording.Of(market).Larger}.")
            + (lines.Any(shopper => IsPricedOut(pair, shopper.Row)) ? " A budget can keep a buyer from the product of their side." : "")
            + (spots.Any(spot => spot.Count > 1) ? " Buyers with the same values and choice share a marker." : "")
            + (notes.Count < names.Count ? " A name that would cover a marker is left out." : "")
            + (isWholeMarket ? "" : $" It covers only the {Count(buyers, "buyer")} of these two products.")
            + (
                everyone is null
                    ? $" Sampled: {Count(spots.Sum(spot => spot.Count))} of {Count(buyers, "buyer")} are drawn, "
                        + $"{Count(spots.Where(spot => spot.IsTied).Sum(spot => spot.Count))} of them tied."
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
                .. PriceLines(pair, x, y),
                new Notes(notes),
            ]
        )
        {
            Height = Height,
        };
    }

    private static bool IsTorn(ProductPair pair, int row)
    {
        var best = pair.Solution.BuyerDemand.Best(row);
        return best.Contains(pair.First) && best.Contains(pair.Second);
    }

    private static bool IsPricedOut(ProductPair pair, int row) =>
        !pair.Solution.BuyerDemand.CanAfford(row, pair.First) || !pair.Solution.BuyerDemand.CanAfford(row, pair.Second);

    /// <summary>Where a buyer is as well off with one choice as with another.</summary>
    private static Curve[] PriceLines(ProductPair pair, Scale x, Scale y)
    {
        if (!pair.Solution.Market.WholeUnits)
        {
            var ratio = pair.Ratio.ToDouble();
            var end = Math.Min(x.Max, y.Max / ratio);
            return [Curve.Guide("Price line", new Mark(0, 0), new Mark(end, end * ratio))];
        }

        var corner = new Mark(pair.Solution.Products[pair.Second].Price.ToDouble(), pair.Solution.Products[pair.First].Price.ToDouble());
        var length = Math.Max(Math.Min(x.Max - corner.X, y.Max - corner.Y), 0);
        return
        [
            Curve.Guide("Price line", corner, new Mark(corner.X + length, corner.Y + length)),
            Curve.Guide(null, new Mark(x.Min, corner.Y), corner),
            Curve.Guide(null, new Mark(corner.X, y.Min), corner),
        ];
    }

    /// <summary>Null when the buyers stand on too many different spots.</summary>
    private static List<Spot>? Gather(ProductPair pair, IEnumerable<Shopper> shoppers)
    {
        var market = pair.Solution.Market;
        var spots = new OrderedDictionary<(double X, double Y, int Choice, bool IsTied), Spot>();
        foreach (var (row, choice, count, isTied) in shoppers)
        {
            var key = (X: market.Values.Find(row, pair.Second).Near, Y: market.Values.Find(row, pair.First).Near, choice, isTied);
            var spot = spots.TryGetValue(key, out var known) ? known : new Spot(key.X, key.Y, choice, isTied, row, 0, 0);
            var weight = count * market.SizeOf(row);
            spots[key] = spot with { Count = spot.Count + count, Weight = spot.Weight + weight };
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
            var names = List(
                near.Take(2).Select(spot => Label.Short(market.Names[spot.FirstRow], 16)),
                int.CreateSaturating(near.Sum(spot => spot.Count))
            );
            labels.Add(new Mark(anchor.X, anchor.Y) { Text = names, Size = near.Max(extent) });
            left.RemoveAll(near.Contains);
        }

        return labels;
    }

    private static string[] Hover(ProductPair pair, Spot spot) =>
        [
            List([Label.Short(pair.Solution.Market.Names[spot.FirstRow], 28)], int.CreateSaturating(spot.Count)),
            $"{Wording.Of(pair.Solution.Market).Size} {Number(spot.Weight)}, values {Number(spot.Y)} and {Number(spot.X)}",
            .. spot.IsTied ? [$"tied, given {pair.Name(spot.Choice)}"] : Array.Empty<string>(),
        ];

    private readonly record struct Shopper(int Row, int Product, long Count, bool IsTied);

    private readonly record struct Spot(double X, double Y, int Choice, bool IsTied, int FirstRow, long Count, double Weight);
}
