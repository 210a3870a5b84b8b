using SellingInteractive.Analysing;
using SellingInteractive.Documents;
using SellingInteractive.Drawing;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Charts;

/// <summary>Earnings over the prices of a pair of products, as shaded cells.</summary>
internal static class EarningsMap
{
    private const int FewestSteps = 5;
    private const int MostSteps = 22;
    private const double OversoldOpacity = 0.1;

    /// <summary>Shades of one colour by opacity, which show on any background.</summary>
    private static readonly (string Name, Rational LeastShare, double Opacity)[] Bands =
    [
        ("Within 1%", new(99, 100), 1),
        ("5%", new(95, 100), 0.78),
        ("10%", new(90, 100), 0.58),
        ("25%", new(75, 100), 0.4),
        ("Less", 0, 0.24),
    ];

    public static Figure Of(PriceProbe probe, ProductPair pair)
    {
        var solution = pair.Solution;
        var earnings = solution.Market.NameOf(solution.Market.Earnings());
        var steps = Math.Clamp((int)Math.Sqrt(probe.Tries), FewestSteps, MostSteps);
        var (across, width) = PriceGrid.Of(probe, pair.First, steps);
        var (up, height) = PriceGrid.Of(probe, pair.Second, steps);
        var cells = across.SelectMany(x => up.Select(y => new Square(x, y, probe.At((pair.First, x), (pair.Second, y))))).ToList();
        var most = cells.Where(cell => cell.Response.Fits).Max(cell => cell.Response.Earnings);

        string Priced(int product, Rational price) => $"{pair.Name(product)} {Price(price, solution.Products[product].Product.Tick)}";
        Mark Drawn(Square cell) =>
            new(cell.X.ToDouble(), (cell.Y + (height / 2)).ToDouble())
            {
                Base = (cell.Y - (height / 2)).ToDouble(),
                Hover =
                [
                    $"{Priced(pair.First, cell.X)}, {Priced(pair.Second, cell.Y)}",
                    cell.Response.Fits ? $"{earnings} {Money(cell.Response.Earnings)}" : "oversold",
                ],
            };
        var byBand = cells.ToLookup(cell =>
            cell.Response.Fits ? Array.FindIndex(Bands, band => cell.Response.Earnings >= band.LeastShare * most) : -1
        );
        Bars Shaded(int band, string name, string colour, double opacity) =>
            new(name, colour, [.. byBand[band].Select(Drawn)], width.ToDouble(), Horizontal: false, opacity);
        Scale Prices(int product, List<Rational> prices, Rational step) =>
            new($"Price of {pair.Name(product)}", (prices[0] - (step / 2)).ToDouble(), (prices[^1] + (step / 2)).ToDouble());

        var first = solution.Products[pair.First].Price;
        var second = solution.Products[pair.Second].Price;
        var chosen = new Mark(first.ToDouble(), second.ToDouble())
        {
            Size = 12,
            Hover = [$"{Priced(pair.First, first)}, {Priced(pair.Second, second)}", $"{earnings} {Money(probe.Present.Earnings)}"],
        };
        return new Figure(
            $"{earnings.Capital()} over both prices",
            $"Each cell is tried at its centre{(pair.IsWholeMarket ? "" : ", with the other prices held")}. "
                + $"A stronger colour is nearer to the most on this map, {Money(most)}.",
            Prices(pair.First, across, width) with
            {
                HasGrid = false,
            },
            Prices(pair.Second, up, height) with
            {
                HasGrid = false,
            },
            [
                .. Bands.Select((band, place) => Shaded(place, band.Name, Palette.Total, band.Opacity)),
                Shaded(-1, "Oversold", Palette.Ink, OversoldOpacity),
                new Dots("This solution", Palette.Product(1), [chosen]),
            ]
        )
        {
            Height = 420,
        };
    }

    private sealed record Square(Rational X, Rational Y, Response Response);
}
