using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Checking.Budgets.Packing;

/// <summary>Buyers who choose alike, with the first one's wishes for the products that may be best for them.</summary>
internal sealed class ChoiceClass(Column budgets, Wish[] wishes)
{
    private Rational? _money;

    public Wish[] Wishes => wishes;

    /// <summary>Roughly, their values.</summary>
    public double[] NearValues => field ??= Array.ConvertAll(wishes, wish => wish.Near);

    public List<int> Rows { get; } = new(capacity: 1);

    /// <summary>Marks the class as seen in a step.</summary>
    public StepTies? LastAsked { get; set; }

    /// <summary>Ask only once all its rows are there.</summary>
    public Rational Money => _money ??= Sum();

    public bool HasProductsOf(ReadOnlySpan<Wish> others)
    {
        var isSame = others.Length == wishes.Length;
        for (var i = 0; i < others.Length && isSame; i++)
        {
            isSame = others[i].Product == wishes[i].Product;
        }

        return isSame;
    }

    private Rational Sum()
    {
        var sum = new ExactSum();
        foreach (var row in Rows)
        {
            sum.Add(budgets, row);
        }

        return sum.Total();
    }
}
