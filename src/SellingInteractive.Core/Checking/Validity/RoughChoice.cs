using System.Runtime.CompilerServices;
using SellingInteractive.Numbers;

namespace SellingInteractive.Checking.Validity;

/// <summary>What doubles can tell of a buyer's choice.</summary>
/// <param name="Product">The best product, or <see cref="Market.NoProduct"/>.</param>
/// <param name="Lead">It beats every other choice by more than this, if this is above 0. Otherwise nothing is certain.</param>
/// <param name="Doubt">What rounding may have cost any surplus.</param>
/// <param name="Surplus">That of the best choice, about.</param>
internal readonly record struct RoughChoice(int Product, double Lead, double Doubt, double Surplus)
{
    public bool IsClear => Lead > 0;
}

/// <summary>Keeps the two greatest surpluses among a buyer's choices, of which the first is to buy nothing.</summary>
internal struct RoughChoiceBuilder()
{
    private int _best = Market.NoProduct;
    private double _most;
    private double _second = double.NegativeInfinity;
    private double _greatestValue;

    /// <summary>Nothing here branches, since no branch could be predicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int product, double value, double price)
    {
        var gain = value - price;
        var leads = gain > _most ? 1 : 0;
        _best += leads * (product - _best);
        _second = double.MaxNative(_second, double.MinNative(_most, gain));
        _most = double.MaxNative(_most, gain);
        _greatestValue = double.MaxNative(_greatestValue, value);
    }

    public readonly RoughChoice Build()
    {
        // A price far above every value may be rounded by more, but it is then far from being chosen.
        var doubt = _greatestValue * Filter.Margin;
        return new RoughChoice(_best, _most - _second - doubt, doubt, _most);
    }
}
