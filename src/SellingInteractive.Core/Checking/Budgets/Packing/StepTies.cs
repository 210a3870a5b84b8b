using SellingInteractive.Numbers;

namespace SellingInteractive.Checking.Budgets.Packing;

/// <summary>
/// A product that a step raises to <paramref name="Price"/>, and that is known to cost at least <paramref name="Least"/>.
/// </summary>
internal readonly record struct RaisedProduct(int Index, Rational Price, Rational Least);

/// <summary>
/// The products of one step, and the buyers who have a best product among them. A product's <em>bin</em> is its index here.
/// </summary>
internal sealed class StepTies(Market market, RaisedProduct[] products, Rational[] settled)
{
    private readonly ExactSum?[] _sure = new ExactSum?[products.Length];

    public Market Market => market;

    public RaisedProduct[] Products => products;

    /// <summary>Those with several best products here, the bins of these, and under near ties their ranks.</summary>
    public List<(ChoiceClass Class, int[] Bins, int[]? Ranks)> Tied { get; } = [];

    /// <summary>The money of those who have no other best product here.</summary>
    public Rational SureMoney(int bin) => _sure[bin] is { } more ? settled[bin] + more.Total() : settled[bin];

    public void Add(ChoiceClass choiceClass, List<int> bins, int[]? ranks)
    {
        if (bins.Count > 1)
        {
            Tied.Add((choiceClass, [.. bins], ranks));
        }
        else if (bins is [var bin] && choiceClass.Rows is [var row])
        {
            (_sure[bin] ??= new()).Add(market.Budgets, row);
        }
        else if (bins.Count == 1)
        {
            (_sure[bins[0]] ??= new()).Add(choiceClass.Money);
        }
    }
}
