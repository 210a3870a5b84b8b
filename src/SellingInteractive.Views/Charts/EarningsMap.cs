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
    private const double RuledOutOpacity = 0.35;

    // In place of a band.
    private const int Oversold = -1;
    private const int RuledOut = -2;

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
        var (across, width) = PriceGrid.Of(probe, pair.First, steps, StepOf(solution.Market.Products[pair.First]));
        var (up, height) = PriceGrid.Of(probe, pair.Second, steps, StepOf(solution.Market.Products[pair.Second]));
        Square Try(Rational x, Rational y) =>
            new(
                x,
                y,
                IsRuledOut(solution.Market, pair, probe.PricesWith((pair.First, x), (pair.Second, y)))
                    ? null
                    : probe.At((pair.First, x), (pair.Second, y))
            );
        var cells = across.SelectMany(x => up.Select(y => Try(x, y))).ToList();
        var most = cells.Where(cell => cell.Response is { Fits: true }).Max(cell => cell.Response!.Earnings);

        string Priced(int product, Rational price) => $"{pair.Name(product)} {Price(price, solution.Products[product].Product.PriceUnit)}";
        Mark Drawn(Square cell) =>
            new(cell.X.ToDouble(), (cell.Y + (height / 2)).ToDouble())
            {
                Base = (cell.Y - (height / 2)).ToDouble(),
                Hover =
                [
                    $"{Priced(pair.First, cell.X)}, {Priced(pair.Second, cell.Y)}",
                    cell.Response is null ? "ruled out"
                    : cell.Response.Fits ? $"{earnings} {Money(cell.Response.Earnings)}"
                    : "oversold",
                ],
            };
        var byBand = cells.ToLookup(cell =>
            cell.Response is null ? RuledOut
            : cell.Response.Fits ? Array.FindIndex(Bands, band => cell.Response.Earnings >= band.LeastShare * most)
            : Oversold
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
                + $"A stronger colour is nearer to the most on this map, {Money(most)}."
                + (
                    Array.TrueForAll([pair.First, pair.Second], product => solution.Market.Products[product].Prices.IsEven)
                        ? ""
                        : " A cell may lie between two allowed prices."
                ),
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
                Shaded(Oversold, "Oversold", Palette.Ink, OversoldOpacity),
                .. byBand.Contains(RuledOut) ? [Shaded(RuledOut, "Ruled out", Palette.Ink, RuledOutOpacity)] : Array.Empty<Bars>(),
                new Dots("This solution", Palette.Product(1), [chosen]),
            ]
        )
        {
            Height = 420,
        };
    }

    private static Rational StepOf(Product product) => product.Prices.IsEven ? product.Prices.Step : product.Tick!.Value;

    private static bool IsRuledOut(Market market, ProductPair pair, Rational[] prices) =>
        market.RuleBook is { } rules
        && Array.Exists([pair.First, pair.Second], product =>
            prices[product] < market.Products[product].LeastPrice
            || prices[product] > market.Products[product].Prices.Highest
            || rules.LimitsOn(product).Any(limit => !limit.Holds(prices[limit.Product], prices[limit.Other]))
        );

    /// <summary>With no response where the rules forbid its prices.</summary>
    private sealed record Square(Rational X, Rational Y, Response? Response);
}
