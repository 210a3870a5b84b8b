using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Tables.Detection;

/// <summary>The products that come to a table from outside it, whose supplies rule.</summary>
/// <param name="List">Those that the user named one by one, and then those of a second table, which may hold more than the first.</param>
/// <param name="Named">How many the user named one by one.</param>
internal sealed record GivenProducts(ProductList List, int Named)
{
    public static GivenProducts None => new(new ProductList(), 0);

    /// <summary>True when no other product is read, even if the table has a supply for it.</summary>
    public bool AreAll { get; init; }

    public SideTable? Source { get; init; }

    /// <summary>True where they were found around the table, so that supplies of its own would rule.</summary>
    public bool AreFound => Source is { Place: not SidePlace.File };

    public int Count => List.Count;

    public bool Has(string name) => Count > 0 && List.IndexOf(name) >= 0;

    public bool IsNamed(string name) => Named > 0 && (uint)List.IndexOf(name) < Named;

    public GivenProducts With(SideTable supplies) =>
        Limits.SizeFault(0, supplies.Entries.Count) is { } fault
            ? throw new MarketException($"{supplies.Name}: the market {fault}")
            : With(supplies.Entries.Select(entry => (entry.Name, (Rational?)entry.Amount))) with
            {
                Source = supplies,
            };

    /// <summary>Those that are here already keep their supplies.</summary>
    public GivenProducts With(IEnumerable<(string Name, Rational? Supply)> more)
    {
        var list = new ProductList();
        for (var product = 0; product < Count; product++)
        {
            list.Add(List.Names[product], List.Supply(product));
        }

        foreach (var (name, supply) in more)
        {
            if (list.IndexOf(name) is not (>= 0 and var known))
            {
                list.Add(name, supply);
            }
            else if (list.Supply(known) is null && supply is { } amount)
            {
                list.SetSupply(known, amount);
            }
        }

        return this with
        {
            List = list,
        };
    }
}

internal enum SidePlace
{
    File,
    OtherSheet,
    AboveHeader,
}

/// <summary>Names with one amount each, budgets or supplies, that are joined to the table of buyers by name.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Place">Where it lies.</param>
/// <param name="Entries">No name is there twice.</param>
internal sealed record SideTable(string Name, SidePlace Place, IReadOnlyList<(string Name, Rational Amount)> Entries)
{
    public SourceFile? File { get; init; }

    public IReadOnlyList<Remark> Warnings { get; init; } = [];

    /// <summary>The warning, if any, about the entries that nothing in the table of buyers matched.</summary>
    public Remark[] Unmatched(List<string> names, string kind) =>
        names.Count == 0 ? [] : [$"{Readable.Count(names.Count, "name")} in {Name} matched no {kind}: {Phrase.List(names)}"];
}
