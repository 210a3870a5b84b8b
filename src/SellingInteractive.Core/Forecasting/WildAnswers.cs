using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Forecasting;

/// <summary>
/// Finds the one or two answers that stand far above all the others, as a slip or a joke does. Three alike are a segment.
/// </summary>
internal static class WildAnswers
{
    private const int MostWild = 2;

    /// <summary>A value is wild at more than so many times the highest that is not in question. A segment that pays double stays.</summary>
    private const int ValueFactor = 3;

    /// <summary>Parties differ far more than values do.</summary>
    private const int UnitsFactor = 50;

    /// <summary>A product with fewer answers is measured against the answers for all products.</summary>
    private const int FewestToCompare = 5;

    /// <summary>By row, what is wild in it, as words that follow the buyer's name.</summary>
    public static SortedDictionary<int, string> In(Market market, IReadOnlyList<int> rows)
    {
        var byProduct = market.Products.Select(_ => new Highest()).ToList();
        var ofAll = new Highest();
        var units = new Highest();
        foreach (var row in rows)
        {
            var cap = market.Terms.HasBudget(row) ? market.Budgets.Near(row) / market.Terms.Units(row) : double.PositiveInfinity;
            var most = 0.0;
            foreach (var wish in market.Values.Of(row).Where(wish => !market.Products[wish.Product].IsRival))
            {
                byProduct[wish.Product].Add(row, Math.Min(wish.Near, cap));
                most = Math.Max(most, Math.Min(wish.Near, cap));
            }

            ofAll.Add(row, most);
            units.Add(row, market.Terms.Units(row));
        }

        SortedDictionary<int, string> wild = [];
        foreach (var (product, highest) in byProduct.Index())
        {
            var usual = (highest.Count >= FewestToCompare ? highest : ofAll).Usual;
            foreach (var row in highest.Above(ValueFactor * usual))
            {
                wild.TryAdd(
                    row,
                    $"would pay {Number(market.Values[row, product])} for '{market.Products[product].Name}', where nearly all others "
                        + $"stop at {Number(usual)}"
                );
            }
        }

        foreach (var row in units.Above(UnitsFactor * units.Usual))
        {
            wild.TryAdd(row, $"wants {Count(market.Terms.Units(row), "unit")}, where nearly all others stop at {Number(units.Usual)}");
        }

        return wild;
    }

    /// <summary>The few highest amounts of many.</summary>
    private sealed class Highest
    {
        private readonly List<(double Amount, int Row)> _falling = [];

        public int Count { get; private set; }

        /// <summary>The highest that is not in question; infinite where there are too few to tell.</summary>
        public double Usual => _falling.Count > MostWild ? _falling[MostWild].Amount : double.PositiveInfinity;

        public void Add(int row, double amount)
        {
            Count += amount > 0 ? 1 : 0;
            if (amount > 0 && (_falling.Count <= MostWild || amount > Usual))
            {
                _falling.Insert(_falling.Count(known => known.Amount >= amount), (amount, row));
                _falling.RemoveRange(Math.Min(_falling.Count, MostWild + 1), Math.Max(0, _falling.Count - MostWild - 1));
            }
        }

        public IEnumerable<int> Above(double limit) => _falling.Take(MostWild).Where(each => each.Amount > limit).Select(each => each.Row);
    }
}
