using System.Data;
using SellingInteractive.Catalogs;
using SellingInteractive.Cells;
using SellingInteractive.Input;
using SellingInteractive.Tables;

namespace SellingInteractive;

/// <summary>Makes markets from data in memory.</summary>
public static class MarketData
{
    /// <summary>
    /// Makes one buyer of each item, as in <c>riders.ToMarket(r => r.Name, r => r.Budget, ("Sedan", 120, r => r.Sedan))</c>.
    /// </summary>
    /// <param name="buyers">Enumerated once.</param>
    /// <param name="name">Picks an item's name; null numbers the buyers b1, b2, ….</param>
    /// <param name="budget">Picks an item's budget.</param>
    /// <param name="products">
    /// Each product's name and supply, and what picks an item's value for it; a value of null or 0 means "will not buy".
    /// </param>
    /// <exception cref="MarketException">A name or number is faulty; each error's line is the item's place, from 1.</exception>
    public static Market ToMarket<T>(
        this IEnumerable<T> buyers,
        Func<T, string?>? name,
        Func<T, Rational?> budget,
        params (string Name, Rational Supply, Func<T, Rational?> Value)[] products
    )
    {
        ArgumentNullException.ThrowIfNull(buyers);
        ArgumentNullException.ThrowIfNull(budget);
        ArgumentNullException.ThrowIfNull(products);
        return ObjectReader.Read(buyers, name, budget, products).ToMarket(new ReadOptions());
    }

    /// <summary>Reads a table in any form that a CSV file may have. For a DataFrame, call its <c>ToTable()</c> first.</summary>
    /// <exception cref="MarketException">The table is faulty or ambiguous. In each error the column names count as row 1.</exception>
    public static Market ToMarket(this DataTable table, ReadOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(table);
        options ??= new ReadOptions();
        using var rows = new DataTableRows(table, cancellationToken);
        var parts = Catalog.Around(options, left => TableReader.Read(rows, left, cancellation: cancellationToken), cancellationToken);
        var name = string.IsNullOrWhiteSpace(table.TableName) ? null : table.TableName;
        return (parts with { Name = name }).Rounded(options).ToMarket(options);
    }
}
