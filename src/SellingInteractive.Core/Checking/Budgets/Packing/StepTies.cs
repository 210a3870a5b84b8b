using SellingInteractive.Numbers;

namespace SellingInteractive.Checking.Budgets.Packing;

/// <summary>
/// A product that a step raises to <paramref name="Price"/>, and that is known to cost at least <paramref name="Least"/>.
/// </summary>
internal readonly record struct RaisedProduct(int Index, Rational Price, Rational Least);

/// <summary>
/// The products of one step, and the buyers who have a best product among them. A product's <em>place</em> is its index here.
/// </summary>
internal sealed class StepTies(Market market, RaisedProduct[] products, Rational[] settled)
{
    private readonly ExactSum?[] _sure = new ExactSum?[products.Length];

    public Market Market => market;

    public RaisedProduct[] Products => products;

    /// <summary>Those with several best products here, the places of these, and under near ties their ranks.</summary>
    public List<(ChoiceClass Class, int[] Places, int[]? Ranks)> Tied { get; } = [];

    /// <summary>The money of those who have no other best product here.</summary>
    public Rational SureMoney(int place) => _sure[place] is { } more ? settled[place] + more.Total() : settled[place];

    public void Add(ChoiceClass crowd, List<int> places, int[]? ranks)
    {
        if (places.Count > 1)
        {
            Tied.Add((crowd, [.. places], ranks));
        }
        else if (places is [var place] && crowd.Rows is [var row])
        {
            (_sure[place] ??= new()).Add(market.Budgets, row);
        }
        else if (places.Count == 1)
        {
            (_sure[places[0]] ??= new()).Add(crowd.Money);
        }
    }
}
