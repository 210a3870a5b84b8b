using SellingInteractive.Cells;
using SellingInteractive.Input;
using SellingInteractive.Understanding;

namespace SellingInteractive.Tables;

/// <summary>
/// The supplies and budgets that come to a table from outside it: options, product lines, second tables and other sheets.
/// </summary>
internal sealed class Joins
{
    private readonly ReadOptions _options;
    private readonly IEnumerable<SheetRows> _otherSheets;
    private readonly SideTable? _budgets;
    private SideTable? _supplies;
    private bool _hasSought;

    public Joins(ReadOptions options, ProductList? declared, IEnumerable<SheetRows> otherSheets, CancellationToken cancellation)
    {
        (_options, _otherSheets, Products, AreAll) = (options, otherSheets, declared ?? ProductList.From(options), declared is not null);
        Named = Products.Count;
        _budgets = options.BudgetsFile is { } budgets ? SideTable.OfFile(budgets, Amount.Budget, options, Warnings, cancellation) : null;
        if (options.SuppliesFile is { } supplies)
        {
            Add(
                AreAll
                    ? throw new MarketException("product lines and a file of supplies both give the products; keep one")
                    : SideTable.OfFile(supplies, Amount.Supply, options, Warnings, cancellation)
            );
        }
    }

    public ProductList Products { get; private set; }

    /// <summary>
    /// How many of the products the user named one by one. The rest come from a list, which may hold more than the table.
    /// </summary>
    public int Named { get; }

    /// <summary>True when no other product is read, even if the table has a supply for it.</summary>
    public bool AreAll { get; }

    public bool HasFoundSupplies => _supplies is { RealPath: null };

    public bool AreAbove => _supplies?.Source.EndsWith("above the header", StringComparison.Ordinal) == true;

    /// <summary>About the second tables themselves.</summary>
    public List<string> Warnings { get; } = [];

    public IEnumerable<string> Remarks => HasFoundSupplies ? [$"took the supplies from {_supplies!.Source}"] : [];

    public IReadOnlyList<string> Sources => [.. new[] { _budgets?.RealPath, _supplies?.RealPath }.OfType<string>()];

    public BudgetSource NewBudgets(TableLayout layout) =>
        new(_budgets, layout.HasNumberedBudgets ? null : _options.DefaultBudget, _options.Surface);

    /// <summary>Looks around a table that seems to have no supplies. True when that found some.</summary>
    public bool SeekSupplies(TableLayout layout)
    {
        if (
            _hasSought
            || Products.Count > 0
            || layout.SupplyRow is not null
            || layout.Titled(TitleRole.Supply).Count > 0
            || layout.Body.Exists(row => row.Label == RowLabel.Supply)
        )
        {
            return false;
        }

        _hasSought = true;
        if (SideTable.OfSurroundings(layout, _otherSheets) is { } found)
        {
            Add(found);
        }

        return _supplies is not null;
    }

    /// <summary>For when the table turns out to have supplies of its own, which rule over those found around it.</summary>
    public void DropFoundSupplies()
    {
        if (HasFoundSupplies)
        {
            (_supplies, Products) = (null, new ProductList());
            throw new RereadException();
        }
    }

    public string? Unmatched(IEnumerable<string> products) => _supplies?.Unmatched(products, "product");

    private void Add(SideTable supplies)
    {
        _supplies = supplies;
        foreach (var (name, supply) in supplies.Entries.Where(entry => Products.IndexOf(entry.Name) < 0))
        {
            Products.Add(Products.Refusal(name) is { } refusal ? throw new MarketException($"{supplies.Source}: {refusal}") : name, supply);
        }
    }
}
