using System.Collections;
using System.Runtime.InteropServices;

namespace SellingInteractive.Model;

/// <summary>Collects buyers' terms, by row and in any order. Unless set, a row is one buyer of one unit, with a budget.</summary>
internal sealed class BuyerTermsBuilder
{
    private readonly List<long> _units = [];
    private readonly List<long> _counts = [];
    private readonly BitArray _lacksBudget = new(0);
    private readonly List<Rational?> _weights = [];
    private InputError? _weightPlace;
    private int _budgetRows;

    /// <summary>The number has passed <see cref="Limits.QuantityFault"/>.</summary>
    public void SetUnits(int row, long units) => Set(_units, row, units);

    /// <summary>The number has passed <see cref="Limits.QuantityFault"/>.</summary>
    public void SetCount(int row, long count) => Set(_counts, row, count);

    /// <summary>The number has passed the check of <see cref="Amount.Weight"/>. Only the first weight's place is asked for.</summary>
    public void SetWeight(int row, Rational weight, Func<InputError?> place)
    {
        _weightPlace ??= place();
        Set(_weights, row, weight);
    }

    public void SetNoBudget(int row)
    {
        if (row >= _lacksBudget.Length)
        {
            _lacksBudget.Length = 2 * (row + 1);
        }

        _lacksBudget[row] = true;
        _budgetRows = Math.Max(_budgetRows, row + 1);
    }

    public void Copy(int row, BuyerTerms source, int sourceRow)
    {
        if (source.AnyUnits)
        {
            SetUnits(row, source.Units(sourceRow));
        }

        if (source.HasOwnCount(sourceRow))
        {
            SetCount(row, source.Count(sourceRow));
        }

        if (source.AnyWeights)
        {
            SetWeight(row, source.Weight(sourceRow), () => source.WeightPlace);
        }

        if (!source.HasBudget(sourceRow))
        {
            SetNoBudget(row);
        }
    }

    /// <summary>A snapshot; the builder stays usable.</summary>
    public BuyerTerms Build() =>
        new([.. _units], [.. _counts], [.. _weights], new BitArray(_lacksBudget) { Length = _budgetRows }) { WeightPlace = _weightPlace };

    private static void Set<T>(List<T> cells, int row, T number)
    {
        var known = cells.Count;
        if (row >= known)
        {
            CollectionsMarshal.SetCount(cells, row + 1);
            CollectionsMarshal.AsSpan(cells)[known..].Clear();
        }

        cells[row] = number;
    }
}
