using SellingInteractive.Analysing;
using SellingInteractive.Certifying;
using SellingInteractive.Checking.Validity;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Forecasting;

/// <summary>Says what prices will earn from people who were not asked. docs/forecast.md has the method.</summary>
internal sealed class Forecaster
{
    /// <summary>
    /// The folds are fitted to fewer answers, and so do a little worse than the whole. The rest of the weight goes to its own figure.
    /// </summary>
    private const double WeightOfFolds = 0.9;

    /// <summary>The correction is itself unsure, so the range grows by this share of it on each side.</summary>
    private const double DoubtOfCorrection = 0.5;

    private const int MostRoundsOfKeeping = 6;
    private const int MostResamples = 200;
    private const int FewestResamples = 30;

    /// <summary>In rows, for all resamples together.</summary>
    private const int ResamplingWork = 10_000_000;

    /// <summary>What people pay of what is assumed, in the case that is shown beside the forecast.</summary>
    private static readonly Rational Stress = new(4, 5);

    private readonly Survey _survey;
    private readonly Refits? _refits;
    private readonly CancellationToken _cancellation;

    private Forecaster(Survey survey, Refits? refits, CancellationToken cancellation)
    {
        _survey = survey;
        _refits = refits;
        _cancellation = cancellation;
    }

    private Market Market => _survey.Market;

    /// <summary>For these prices, with the recommended one for each product that has none.</summary>
    /// <param name="market">Its buyers are the sample.</param>
    /// <param name="given">By product name; null to recommend all.</param>
    /// <param name="forecast">Who it is for.</param>
    /// <param name="options">Only its time limit, stop and progress count.</param>
    /// <param name="cancellation">Ends the work with no answer.</param>
    /// <param name="known">A recommendation for the same market and options, which saves fitting again.</param>
    public static Forecast Run(
        Market market,
        IReadOnlyDictionary<string, Rational>? given,
        ForecastOptions forecast,
        SolveOptions options,
        CancellationToken cancellation,
        Forecast? known = null
    )
    {
        Pricing.ValidateTimeLimit(options.TimeLimit);
        var clock = new Clock(options.TimeLimit, options.Progress, cancellation, options.Stop) { Goal = market.Goal };
        var survey = known?.Survey ?? new Survey(market, forecast);
        var tried = TrialRunner.Match(market, given ?? new Dictionary<string, Rational>());
        Rational?[] posted =
        [
            .. market.Products.Select(
                (product, index) =>
                    tried.TryGetValue(index, out var price) ? price
                    : product.IsRival ? product.LeastPrice
                    : default(Rational?)
            ),
        ];
        var needsFit = posted.Contains(null);

        // The ranges come after the fits, and take about as long as one of them.
        clock.Reserve = options.TimeLimit > TimeSpan.Zero ? options.TimeLimit / 10 : TimeSpan.Zero;
        var refits = needsFit ? known?.Fits ?? new Refits(survey, clock) : null;
        clock.Report("finding the ranges");
        return new Forecaster(survey, refits, cancellation).Of(posted, isRecommended: given is null, wasStopped: clock.IsStopped);
    }

    private static Rational[] Filled(Rational?[] given, Rational[]? fitted) =>
        [.. given.Select((price, product) => price ?? fitted![product])];

    private static double Reach(double spread, double correction) =>
        (Resamples.Deviations * spread) + (DoubtOfCorrection * Math.Abs(correction));

    private Forecast Of(Rational?[] posted, bool isRecommended, bool wasStopped)
    {
        var fitted = _refits is null ? null : KeptAtToday(Filled(posted, _refits.Prices), posted);
        var prices = Filled(posted, fitted);
        if (isRecommended && Checker.BrokenRules(Market, prices).FirstOrDefault() is { } broken)
        {
            throw Pricing.Withheld(broken.Message);
        }

        var hasToday = Market.Products.Any(product => product is { TodayPrice: not null, IsRival: false });
        Rational?[] current = [.. Market.Products.Select((product, index) => product.TodayPrice ?? posted[index])];
        Rational[][] lists = hasToday ? [prices, Filled(current, prices)] : [prices];
        var poorer = _survey.PayingLess(Stress);
        PricedPopulation[] priced = [.. lists.Select(_survey.Population.At), .. lists.Select(poorer.At)];
        var count = Math.Clamp(ResamplingWork / _survey.Shares.Length, FewestResamples, MostResamples);
        var resamples = Resamples.Earnings(_survey, priced, count, _cancellation);
        var own = Array.ConvertAll(priced, list => list.Earnings(_survey.Shares));
        double[] corrections = [Optimism(posted, own[0]), hasToday ? Optimism(current, own[1]) : 0];

        ForecastRange Earnings(int list)
        {
            var correction = list < lists.Length ? corrections[list] : 0;
            return ForecastRange.Around(
                own[list] - correction,
                Reach(Resamples.Spread(resamples, each => each[list]), correction),
                least: 0
            );
        }

        ForecastRange Gain()
        {
            var correction = corrections[0] - corrections[1];
            return ForecastRange.Around(
                own[0] - own[1] - correction,
                Reach(Resamples.Spread(resamples, each => each[0] - each[1]), correction)
            );
        }

        var (sold, sellOutChances) = _survey.BuysSeparately ? priced[0].Sales(_survey.Shares) : priced[0].SalesByPlaying(_survey.Shares);
        ProductForecast ProductOf(Product product, int index)
        {
            var (low, high) = Firmness(index, prices[index], isFitted: posted[index] is null);
            return new ProductForecast(product, prices[index], sold[index], sellOutChances[index], low, high);
        }

        return new Forecast(_survey, _refits, [.. Market.Products.Select(ProductOf)], Earnings(0))
        {
            Today = hasToday ? Earnings(1) : null,
            Gain = hasToday ? Gain() : null,
            IfPayingLess = (Earnings(lists.Length), hasToday ? Earnings(lists.Length + 1) : null),
            OnSample = own[0],
            IsRecommended = isRecommended,
            WasStopped = wasStopped && _refits is { IsCutShort: true },
        };
    }

    // How far the earnings on the sample are above those to expect, where some prices were fitted to it. With T for a fold's sample and S
    // for the whole, those left out earn F(T) + (F(S) − F(T)) / their share. Their own F would be too low, as their noisy demand is cut at
    // the stock.
    private double Optimism(Rational?[] given, double own)
    {
        if (_refits is null || !given.Contains(null))
        {
            return 0;
        }

        var onParts = 0.0;
        var fromLeftOut = 0.0;
        foreach (var fold in _refits.Folds)
        {
            var priced = _survey.Population.At(Filled(given, fold.Prices));
            var onPart = priced.Earnings(fold.Shares);
            onParts += fold.LeftOut * onPart;
            fromLeftOut += priced.Earnings(_survey.Shares) - onPart;
        }

        return WeightOfFolds * (own - Math.Max(0, (onParts + fromLeftOut) / _refits.Folds.Sum(fold => fold.LeftOut)));
    }

    // Of twenty halves, all but the lowest and the highest.
    private (Rational Low, Rational High) Firmness(int product, Rational price, bool isFitted)
    {
        var others = isFitted
            ? _refits!.Halves.Count > 0
                ? _refits.Halves
                : _refits.Folds
            : [];
        var prices = others.Select(refit => refit.Prices[product]).Order().ToList();
        var outer = prices.Count / 20;
        List<Rational> kept = [price, .. prices.Skip(outer).SkipLast(outer)];
        return (kept.Min(), kept.Max());
    }

    // As in a solution, a product that sells nothing keeps today's price if nobody would take it there either.
    private Rational[] KeptAtToday(Rational[] prices, Rational?[] posted)
    {
        double[] Sold(Rational[] list) => _survey.Population.At(list).Sales(_survey.Shares).Sold;
        bool MayKeep(Product product) => product.TodayPrice is { } today && product.Prices.Contains(today);

        var unsold = Sold(prices).Index().Where(sale => sale.Item == 0).Select(sale => sale.Index);
        var keeping = unsold.Where(product => posted[product] is null && MayKeep(Market.Products[product])).ToHashSet();
        for (var round = 0; round < MostRoundsOfKeeping && keeping.Count > 0; round++)
        {
            Rational[] kept =
            [
                .. prices.Select((price, product) => keeping.Contains(product) ? Market.Products[product].TodayPrice!.Value : price),
            ];
            var sold = Sold(kept);
            var clashing = Market
                .PriceLimits.Where(limit => !limit.Holds(kept[limit.Product], kept[limit.Other]))
                .SelectMany(limit => new[] { limit.Product, limit.Other })
                .ToHashSet();
            if (keeping.RemoveWhere(product => sold[product] > 0 || clashing.Contains(product)) == 0)
            {
                return kept;
            }
        }

        return prices;
    }
}
