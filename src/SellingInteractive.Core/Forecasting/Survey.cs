using SellingInteractive.Certifying;
using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Forecasting;

/// <summary>
/// A market's buyers as <em>respondents</em>: a sample of the customers to come. Those of weight 0, and wild ones, are left out.
/// </summary>
internal sealed class Survey
{
    private const int FewestAnswers = 10;
    private const int FewAnswers = 30;

    private readonly int[] _rows;
    private readonly int[] _choiceOfProduct;

    // A respondent has a row of the population for each choice in which they want something.
    private readonly List<int> _respondentOfRow = [];

    /// <exception cref="MarketException">The market or the options allow no forecast.</exception>
    public Survey(Market market, ForecastOptions options)
    {
        Market = market;
        Options = options;
        RefuseUnsuited();
        _choiceOfProduct = Choices();
        List<int> weighted = [.. Enumerable.Range(0, market.BuyerCount).Where(row => !market.Terms.Weight(row).IsZero)];
        var wild = WildAnswers.In(market, weighted);
        _rows = [.. weighted.Where(row => !wild.ContainsKey(row))];
        var weights = Array.ConvertAll(_rows, row => market.Terms.Weight(row).ToDouble() * market.Terms.Count(row));
        var greatest = weights.DefaultIfEmpty(1).Max();
        Weights = Array.ConvertAll(weights, weight => weight / greatest);
        EffectiveCount = _rows.Length == 0 ? 0 : (int)Math.Round(Math.Pow(Weights.Sum(), 2) / Weights.Sum(weight => weight * weight));
        if (EffectiveCount < FewestAnswers)
        {
            throw new MarketException(
                $"a forecast needs at least {FewestAnswers} answers, and {Size(FewestAnswers)}; for the best prices for just these "
                    + "buyers, use solve"
            );
        }

        Customers = options.Customers ?? (market.Products.All(product => product.IsUnlimited) ? _rows.Length : throw NeedsCustomers());
        Warnings = [.. wild.Select(answer => LeftOut(answer.Key, answer.Value)), .. Doubts()];
        Population = Paying(1 - (options.OverstatedPercent / 100), _respondentOfRow);
        Shares = SharesOf(Weights);
    }

    public Market Market { get; }

    public ForecastOptions Options { get; }

    public long Customers { get; }

    /// <summary>By respondent, with any count. Only their sizes beside each other matter.</summary>
    public double[] Weights { get; }

    /// <summary>How many answers of equal weight would tell as much (Kish's formula).</summary>
    public int EffectiveCount { get; }

    public Population Population { get; }

    /// <summary>The shares of the whole sample.</summary>
    public double[] Shares { get; }

    public IReadOnlyList<Remark> Warnings { get; }

    public bool BuysSeparately => Options.Separately || Options.Alternatives.Count > 0;

    /// <summary>By row of the population, for these weights of the respondents. All are 0 if the weights are.</summary>
    public double[] SharesOf(double[] weights)
    {
        var total = weights.Sum();
        return [.. _respondentOfRow.Select(respondent => total > 0 ? weights[respondent] / total : 0)];
    }

    /// <summary>The same rows, for people who pay only this share of what is assumed.</summary>
    public Population PayingLess(Rational share) => Paying(share * (1 - (Options.OverstatedPercent / 100)), []);

    private static MarketException NeedsCustomers() =>
        new(
            "some stock is limited, so give --customers N: how many people will come to buy while that stock lasts, whether they buy or not"
        );

    private string Size(int enough)
    {
        var answers = Readable.Count(_rows.Length, "answer");
        return _rows.Length >= enough
            ? $"the weights are so uneven that the {answers} amount to {EffectiveCount}"
            : $"there {(_rows.Length == 1 ? "is" : "are")} {answers}";
    }

    private Remark LeftOut(int row, string why) =>
        new($"left out the wild answer of '{Market.Names[row]}', who {why}", "if it is a slip, correct it");

    private IEnumerable<Remark> Doubts()
    {
        if (EffectiveCount < FewAnswers)
        {
            yield return $"{Size(FewAnswers)}; under {FewAnswers}, even the ranges are rough";
        }

        if (Market.Terms.AnyCounts)
        {
            yield return Remark.Sure(
                "a buyer with a count is one answer, which stands for that many",
                "for answers that were given apart, write a line for each"
            );
        }
    }

    private void RefuseUnsuited()
    {
        var fault =
            !Market.WholeUnits ? "a forecast is for buyers of whole units, and these spend whole budgets; use solve, or add --whole-units"
            : Market.Goal == Goal.Utility ? "a forecast is for the goal revenue or profit, and the goal here is utility"
            : Options.Customers is { } customers && Limits.QuantityFault(customers) is { } cause ? $"the number of customers {cause}"
            : Options.OverstatedPercent.Sign < 0 || Options.OverstatedPercent >= 100 ? "what is overstated must be from 0% to under 100%"
            : BuysSeparately && Market.HasBudgets
                ? "buyers with budgets cannot buy separately, since one budget would have to cover all their purchases; leave the "
                    + "budgets out"
            : null;
        if (fault is not null)
        {
            throw new MarketException(fault);
        }
    }

    // Products of one choice share a number.
    private int[] Choices()
    {
        int[] choices = [.. Market.Products.Select((_, product) => BuysSeparately ? product : 0)];
        HashSet<int> named = [];
        foreach (var products in Options.Alternatives.Select(names => names.Select(Market.ProductIndex).ToList()))
        {
            MarketBuilder.Refuse(products.Count < 2 ? "needs two products or more" : null, "a set of alternatives");
            foreach (var product in products)
            {
                MarketBuilder.Refuse(
                    named.Add(product) ? null : "is named twice among the alternatives; keep it in one set",
                    $"'{Market.Products[product].Name}'"
                );
                choices[product] = products[0];
            }
        }

        return choices;
    }

    private Population Paying(Rational share, List<int> respondentOfRow)
    {
        var values = new ValueTableBuilder();
        var budgets = new ColumnBuilder();
        var terms = new BuyerTermsBuilder();
        List<long> units = [];
        foreach (var (respondent, row) in _rows.Index())
        {
            foreach (var choice in Market.Values.Of(row).GroupBy(wish => _choiceOfProduct[wish.Product]))
            {
                foreach (var wish in choice)
                {
                    values.Add(units.Count, wish.Product, wish.Value * share);
                }

                if (!Market.Terms.HasBudget(row))
                {
                    terms.SetNoBudget(units.Count);
                }

                budgets.Add(Market.Budgets[row] / Market.Terms.Units(row));
                units.Add(Market.Terms.Units(row));
                respondentOfRow.Add(respondent);
            }
        }

        MarketBuilder.Refuse(
            units.Count == 0 ? "wants any product, so there is nothing to forecast" : null,
            "no buyer with a weight above 0"
        );
        var choices = Market.WithBuyers(Market.Products, budgets.Build(), values.Build(units.Count, Market.ProductCount), terms.Build());
        return new Population(
            choices,
            [.. units],
            Market.Products.Select(product => product.IsUnlimited ? default(Rational?) : product.Supply),
            Customers
        );
    }
}
