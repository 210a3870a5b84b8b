using System.Runtime.CompilerServices;
using SellingInteractive.Checking.Budgets.Packing;
using SellingInteractive.Checking.Validity;
using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Checking.Budgets;

/// <summary>
/// Who has a best product among those that a step raises, while prices rise from given ones to no more than others. To miss a buyer
/// here could only make a set easier to fit, and so a sound proof fail.
/// </summary>
internal sealed class CheckerTieFinder
{
    private const int RowsPerBlock = 1 << 16;
    private const int ClassesBetweenLooks = 64;

    private readonly Market _market;
    private readonly BudgetPreferences _preferences;
    private readonly Rational[] _settled;
    private readonly List<ChoiceClass>[] _classesOf;
    private readonly int[] _bins;
    private readonly Action _deadline;
    private int _asked;

    public CheckerTieFinder(Market market, Rational[] opening, double[] highest, double widestMargin, Action deadline)
    {
        _market = market;
        _deadline = deadline;
        _preferences = new BudgetPreferences(market, [.. opening]);
        _classesOf = Array.ConvertAll(opening, _ => new List<ChoiceClass>());
        _bins = Array.ConvertAll(opening, _ => -1);

        // Blocks are few, since each has a total for every product.
        var blockSize = Math.Max(market.BuyerCount / 8, (int)(RowsPerBlock * (long)market.BuyerCount / market.Values.Given)) + 1;
        var blocks = Blocks.Map(market.BuyerCount, blockSize, (start, end) =>
            new CheckerShortlist(market, _preferences, highest, widestMargin).Read(start, end, deadline)
        );
        _settled = [.. opening.Select((_, product) => Rational.Sum(blocks.Select(block => block.Settled[product]?.Total() ?? 0)))];
        foreach (var choiceClass in blocks.SelectMany(block => block.Classes))
        {
            Array.ForEach(choiceClass.Wishes, wish => _classesOf[wish.Product].Add(choiceClass));
        }
    }

    public void Raise(int product, Rational price) => _preferences.Reprice(product, price);

    /// <summary>Raises the products, and finds who then has one among them that is best, or within the margin of the best.</summary>
    public StepTies TiesAmong(RaisedProduct[] raised, Rational tieMargin)
    {
        foreach (var (bin, product) in raised.Index())
        {
            Raise(product.Index, product.Price);
            _bins[product.Index] = bin;
        }

        var ties = new StepTies(_market, raised, Array.ConvertAll(raised, product => _settled[product.Index]));
        List<int> best = [];
        foreach (var product in raised)
        {
            foreach (var choiceClass in _classesOf[product.Index])
            {
                if (choiceClass.LastAsked != ties)
                {
                    choiceClass.LastAsked = ties;
                    int[]? ranks = null;
                    if (tieMargin.IsZero)
                    {
                        FindBest(choiceClass, best);
                    }
                    else
                    {
                        ranks = FindNearlyBest(choiceClass, tieMargin, best);
                    }

                    ties.Add(choiceClass, best, ranks);
                    if (++_asked % ClassesBetweenLooks == 0)
                    {
                        _deadline();
                    }
                }
            }
        }

        Array.ForEach(raised, product => _bins[product.Index] = -1);
        return ties;
    }

    // Fills the bins, among the raised products, of those that are best for the class.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindBest(ChoiceClass choiceClass, List<int> bins)
    {
        var wishes = choiceClass.Wishes;
        var values = choiceClass.NearValues;
        var unitsPerCoin = _preferences.UnitsPerCoin;
        var most = 0.0;
        for (var i = 0; i < wishes.Length; i++)
        {
            most = double.MaxNative(most, values[i] * unitsPerCoin[wishes[i].Product]);
        }

        bins.Clear();
        var best = default(Wish);
        for (var i = 0; i < wishes.Length; i++)
        {
            var wish = wishes[i];
            var isPlainlyWorse = values[i] * unitsPerCoin[wish.Product] < most * Filter.Below;
            if (isPlainlyWorse)
            {
                continue;
            }

            var order = best.IsNone ? 1 : _preferences.Compare(wish, best);
            if (order > 0)
            {
                bins.Clear();
                best = wish;
            }

            if (order >= 0 && _bins[wish.Product] >= 0)
            {
                bins.Add(_bins[wish.Product]);
            }
        }

        if (_market.KeepMoney && _preferences.Gain(best) < 0)
        {
            bins.Clear();
        }
    }

    // Returns, for each bin, how many of the others are better.
    private int[] FindNearlyBest(ChoiceClass choiceClass, Rational tieMargin, List<int> bins)
    {
        var gains = Array.ConvertAll(choiceClass.Wishes, wish => (Bin: _bins[wish.Product], PerCoin: _preferences.PerCoin(wish)));
        var best = Rational.Max(gains.Max(gain => gain.PerCoin), _market.KeepMoney ? 1 : 0);
        var near = Array.FindAll(gains, gain => gain.Bin >= 0 && gain.PerCoin * (1 + tieMargin) >= best);
        bins.Clear();
        bins.AddRange(near.Select(gain => gain.Bin));
        return Array.ConvertAll(near, gain => near.Count(other => other.PerCoin > gain.PerCoin));
    }
}
