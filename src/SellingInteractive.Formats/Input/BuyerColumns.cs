using System.Runtime.CompilerServices;
using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Input;

/// <summary>
/// Buyers as they are read, one at a time: a name, a budget, then values for some of the products in any order. Where most values are
/// expected it fills a column for each product, and otherwise keeps only those given.
/// </summary>
internal sealed class BuyerColumns
{
    public const int FewProducts = 4;

    private readonly ColumnBuilder[]? _columns;
    private readonly ValueTableBuilder _given = new();

    // For each product, 1 + the last buyer who had a value for it.
    private readonly int[] _lastBuyer;
    private int _finished;

    public BuyerColumns(int products, int capacity, bool expectsMost = false)
    {
        Names = new(capacity);
        Budgets = new(capacity);
        _lastBuyer = new int[products];
        _columns = expectsMost || products <= FewProducts ? [.. _lastBuyer.Select(_ => new ColumnBuilder(capacity))] : null;
    }

    public BuyerNamesBuilder Names { get; }

    public ColumnBuilder Budgets { get; }

    public BuyerTermsBuilder Terms { get; } = new();

    public int Count => Budgets.Count;

    /// <summary>Null unless dense. A reader may then add every value of each buyer, and never call <see cref="Finish"/>.</summary>
    public ColumnBuilder[]? Columns => _columns;

    /// <summary>The column to which the caller must add exactly one number: the value of the buyer being read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ColumnBuilder Next(int product) => _columns is not null ? _columns[product] : _given.Next(_finished, product);

    /// <summary>False, adding nothing, when the buyer being read has a value for the product already.</summary>
    public bool TryAdd(int product, Rational value)
    {
        if (_lastBuyer[product] > _finished)
        {
            return false;
        }

        _lastBuyer[product] = _finished + 1;
        if (!value.IsZero)
        {
            Next(product).Add(value);
        }

        return true;
    }

    /// <summary>Ends a buyer, who will not buy what has no value yet.</summary>
    public void Finish()
    {
        _finished++;
        foreach (var column in _columns ?? [])
        {
            if (column.Count < _finished)
            {
                column.Add(0, 0);
            }
        }
    }

    public ValueTable BuildValues() =>
        _columns is null
            ? _given.Build(Count, _lastBuyer.Length)
            : ValueTable.OfColumns(Count, Array.ConvertAll(_columns, column => column.Build()));
}
