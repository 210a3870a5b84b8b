using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Input;

/// <summary>Buyers as they are read, one at a time: a name, a budget, then values for some of the products in any order.</summary>
internal sealed class BuyerColumns(int products, int capacity)
{
    private readonly ColumnBuilder[] _values = [.. Enumerable.Range(0, products).Select(_ => new ColumnBuilder(capacity))];
    private int _finished;

    public BuyerNamesBuilder Names { get; } = new(capacity);

    public ColumnBuilder Budgets { get; } = new(capacity);

    public int Count => Budgets.Count;

    public ColumnBuilder Values(int product) => _values[product];

    /// <summary>True when the buyer being read has a value for the product already.</summary>
    public bool Has(int product) => _values[product].Count > _finished;

    /// <summary>Gives the buyers added since the last call 0 for whatever they lack.</summary>
    public void Finish()
    {
        _finished = Names.Count;
        Fill(Budgets);
        foreach (var column in _values)
        {
            Fill(column);
        }
    }

    public Column[] BuildValues() => Array.ConvertAll(_values, column => column.Build());

    private void Fill(ColumnBuilder column)
    {
        while (column.Count < _finished)
        {
            column.Add(0, 0);
        }
    }
}
