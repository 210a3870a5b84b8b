using System.Globalization;
using SellingInteractive.Analysing;
using SellingInteractive.Checking.Validity;
using SellingInteractive.Documents;
using SellingInteractive.Model;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Pages;

/// <summary>A forecast in one screen, in the order in which a manager asks: which prices, what they earn, and how sure that is.</summary>
internal static class ForecastView
{
    private const int MostNamed = 8;

    /// <summary>A range narrows with the square root of the answers.</summary>
    private const int AnswersToHalve = 4;

    public static string Title(Forecast forecast) =>
        $"{(forecast.IsRecommended ? "Recommended prices" : "A forecast at your prices,")} for {forecast.Market.Called()}";

    public static IEnumerable<Block> Of(Forecast forecast) => [new Heading(Title(forecast)), .. Body(forecast)];

    public static IEnumerable<Block> Body(Forecast forecast) =>
        [
            .. forecast.Remarks.Where(remark => !remark.IsSure).Select(Notices.Warning),
            .. Products(forecast),
            Earnings(forecast),
            .. Gain(forecast),
            Firmness(forecast),
            PayingLess(forecast),
            .. forecast.IsRecommended ? RulesView.Kept(forecast.Market).Select(block => block.WithoutAdvice()) : OwnPrices(forecast),
            new Paragraph(Assumptions(forecast), Tone.Aside),
            .. Notices.Reading(forecast.Remarks),
        ];

    private static Paragraph Earnings(Forecast forecast)
    {
        var expected = RoundedRange.Of(forecast.Expected);
        return new Paragraph(
            $"The 90% range is {expected.Ends}.",
            Lead: $"Forecast: {forecast.Market.GoalName()} of about {expected.Middle} from {Count(forecast.Customers, "customer")}."
        );
    }

    private static IEnumerable<Block> Products(Forecast forecast)
    {
        var market = forecast.Market;
        var products = forecast.Products;
        var rows = Screenful.Foremost(products.Count, product => products[product].Revenue);
        var isLimited = market.Products.Any(product => !product.IsUnlimited);
        return
        [
            Table.Of<int>(
                rows,
                new("Product", product => Cell.Product(market, product), IsText: true),
                Columns.Attribute(ProductAttribute.Today, market, rows),
                Columns.Prices("Price", rows, product => (market.Products[product], products[product].Price), strong: true),
                new("Expected sales", product => Units(products[product].Sold)),
                isLimited ? Columns.Supplies(rows, product => market.Products[product]) : null,
                isLimited
                    ? new("Chance of selling out", product =>
                        market.Products[product].IsUnlimited ? Columns.None : Chance(products[product].SellOutChance)
                    )
                    : null
            ),
            .. Screenful.Note(
                rows.Count < products.Count,
                $"The {Count(rows.Count)} of {Count(products.Count)} products with most revenue.",
                advice: "For all of them, export the recommendation to a table."
            ),
        ];
    }

    public static string Units(double sold) =>
        sold <= 0 ? "nothing"
        : sold < 0.05 ? "under 0.1"
        : sold < 100 ? sold.ToString("F1", CultureInfo.InvariantCulture)
        : Number(sold, 3);

    // A forecast is never sure.
    private static string Chance(double chance) =>
        chance < 0.005 ? "<1%"
        : chance >= 0.995 ? ">99%"
        : $"{Count((long)Math.Round(100 * chance))}%";

    private static IEnumerable<Block> Gain(Forecast forecast)
    {
        if (forecast is not { Gain: { } exactGain, Today: { } exactToday })
        {
            return Screenful.Note(
                true,
                "",
                advice: "For the gain over today, give today's prices in the catalogue, or with --today NAME=PRICE."
            );
        }

        if (forecast.Products.All(each => each.Price == (each.Product.TodayPrice ?? each.Price)))
        {
            return [new Paragraph("", Lead: "These are today's prices.")];
        }

        var gain = RoundedRange.Of(exactGain);
        var today = RoundedRange.Of(exactToday);
        var unpriced = forecast.Market.Products.Count(product => product is { TodayPrice: null, IsRival: false });
        var ofToday =
            $"Today's prices should earn about {today.Whole}."
            + (unpriced == 0 ? "" : $" {Count(unpriced, "product", "has", "have")} no price of today, so the new one stands in.");
        var share = exactToday.Value > 0 ? $" ({Number(100 * Math.Abs(exactGain.Value) / exactToday.Value, 2)}%)" : "";
        return
        [
            gain.HoldsZero
                ? new Paragraph(
                    $"The gain is about {gain.Middle}, and its 90% range is {gain.Ends}. {ofToday}",
                    Tone.Caution,
                    "The survey cannot tell these prices from today's."
                )
            : exactGain.Value > 0
                ? new Paragraph(
                    $"The 90% range is {gain.Ends}. {ofToday}",
                    Tone.Good,
                    $"The gain over today is about {gain.Middle}{share}."
                )
            : new Paragraph(
                $"The 90% range is {gain.Negated.Ends}. {ofToday}",
                Tone.Caution,
                $"The loss against today is about {gain.Negated.Middle}{share}."
            ),
        ];
    }

    private static Paragraph Firmness(Forecast forecast)
    {
        var halving = $"About {Number(AnswersToHalve * (long)forecast.Respondents, 2)} answers in all would halve the ranges.";
        var own = forecast.Products.Where(each => !each.Product.IsRival).ToList();
        var loose = own.FindAll(each => each.Low < each.High);
        if (loose.Count == 0)
        {
            return forecast.IsRecommended
                ? new Paragraph($"Other samples would have led to the same. {halving}", Lead: "The prices are firm.")
                : new Paragraph(halving);
        }

        string Span(ProductForecast each) =>
            $"{Price(each.Low, each.Product.PriceUnit)} to {Price(each.High, each.Product.PriceUnit)} for {Label.Short(each.Name)}";
        var named = loose.Count <= MostNamed ? loose : loose.OrderByDescending(each => each.Revenue).Take(MostNamed);
        var firm = own.Except(loose).ToList();
        var same =
            forecast.IsRecommended && firm.Count > 0
                ? $" {List(firm.Take(MostNamed).Select(each => Label.Short(each.Name)), firm.Count)} would not move."
                : "";
        return new Paragraph(
            $"Other samples would have led to {List(named.Select(Span), loose.Count)}.{same} {halving}",
            Lead: "How firm the prices are."
        );
    }

    private static Paragraph PayingLess(Forecast forecast)
    {
        var (atNew, atToday) = forecast.IfPayingLess;
        var said = forecast.Survey.Options.OverstatedPercent.IsZero ? "they say" : "is assumed";
        var today = atToday is null ? "" : $", and today's about {RoundedRange.Of(atToday).Whole}";
        return new Paragraph(
            $"these prices earn about {RoundedRange.Of(atNew).Whole}{today}.",
            Lead: $"If people pay a fifth less than {said},"
        );
    }

    private static IEnumerable<Block> OwnPrices(Forecast forecast)
    {
        var broken = Checker.BrokenRules(forecast.Market, [.. forecast.Products.Select(each => each.Price)]).ToList();
        return
        [
            .. broken.Take(MostNamed).Select(breach => new Paragraph(breach.Message, Tone.Caution, "These prices break a rule.")),
            .. Screenful.Note(broken.Count > MostNamed, $"They break {Count(broken.Count - MostNamed)} more."),
            .. Screenful.Note(forecast.Fits is not null, "A product for which you gave no price has its recommended one."),
            new Paragraph(
                "If your prices were chosen from these same answers, as recommended ones are, this forecast is too high. It is still "
                    + "fair beside that of another list so chosen.",
                Tone.Aside
            ),
        ];
    }

    private static string Assumptions(Forecast forecast)
    {
        var overstated = forecast.Survey.Options.OverstatedPercent;
        var paying = overstated.IsZero ? "who pay what they say" : $"who pay {Number(overstated)}% less than they say";
        var buying = forecast.Survey.BuysSeparately ? "may buy several products" : "buy one product at most";
        return $"Assumed: the {Count(forecast.Respondents, "answer")} are a random sample of customers {paying} and {buying}.";
    }
}
