using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Tables.Detection;

namespace SellingInteractive.Catalogs;

/// <summary>One row of a catalogue that is a product, or a variant of one.</summary>
/// <param name="Row">Where its amounts are.</param>
/// <param name="Name">With its variant.</param>
/// <param name="Sku">Empty for none.</param>
/// <param name="Stock">What its cells say about the stock.</param>
internal sealed record CatalogItem(int Row, string Name, string Sku, StockKind Stock);

internal enum StockKind
{
    NotTracked,
    Counted,

    /// <summary>Not counted, but marked as out of stock.</summary>
    SoldOut,
}

/// <summary>A catalogue's products, by every name that a market may have for them. No amount is read yet.</summary>
internal sealed class CatalogIndex
{
    private readonly Dictionary<string, List<CatalogItem>> _byName = new(StringComparer.OrdinalIgnoreCase);

    // A product's title finds its only variant. With several it finds them all, which is refused.
    private readonly Dictionary<string, List<CatalogItem>> _byTitle = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> _spellings = [];

    public CatalogIndex(CatalogPlan plan)
    {
        var rows = plan.Rows;
        var columns = CatalogRole.All.ToDictionary(role => role, plan.ColumnOf);
        string Cell(CatalogRole role) => rows[columns[role]].ToString();
        int[] variants = [.. plan.ColumnsOf(CatalogRole.Variant), .. plan.ColumnsOf(CatalogRole.Option)];
        var type = Array.FindIndex(plan.Header.Cells, title => Titles.Match(title, "type"));
        var titles = new Dictionary<string, string>();
        for (rows.MoveTo(plan.Header.Number); rows.MoveNext(); )
        {
            var sku = Cell(CatalogRole.Sku).TrimStart('\'');
            var title = Labels.Unprotect(Cell(CatalogRole.Name), isTitle: true).ToString();
            var variant = string.Join(" / ", variants.Select(column => rows[column].ToString()).Where(option => option != ""));
            var isImage = $"{title}{sku}{variant}" == "" && CatalogRole.Amounts.All(role => Cell(role) == "");

            // WooCommerce lists the parent of some variants, or of a group, as a row with nothing to sell.
            var isParent = rows[type].StartsWith("variable") || rows[type].StartsWith("grouped");
            if (isImage || isParent || Labels.Of(Cell(CatalogRole.Name)) is RowLabel.Total or RowLabel.Average)
            {
                continue;
            }

            if (Cell(CatalogRole.Handle) is [_, ..] handle)
            {
                title = titles[handle] = title == "" ? titles.GetValueOrDefault(handle, handle) : title;
            }

            // Square repeats the title on each variant's row, and a table made by hand may not.
            title = titles[""] = title == "" && variant != "" ? titles.GetValueOrDefault("", "") : title;
            var isUntracked = Vocabulary.IsBlank(Cell(CatalogRole.Stock)) || Cell(CatalogRole.Stock) == "parent";
            var stock =
                !isUntracked && (columns[CatalogRole.Tracker] < 0 || Cell(CatalogRole.Tracker) != "") ? StockKind.Counted
                : Cell(CatalogRole.InStock) == "0" || Vocabulary.YesOrNo(Cell(CatalogRole.InStock)) == false ? StockKind.SoldOut
                : StockKind.NotTracked;
            Add(rows.Number, title, variant, sku, stock);
            if (rows[type].StartsWith("variation") && title.LastIndexOf(" - ", StringComparison.Ordinal) is > 0 and var end)
            {
                Note(_byTitle, title[..end], Items[^1]);
            }
        }
    }

    public List<CatalogItem> Items { get; } = [];

    public List<CatalogItem> Find(string name) =>
        _byName.GetValueOrDefault(LooseName.Key(name)) ?? _byTitle.GetValueOrDefault(LooseName.Key(name)) ?? [];

    /// <summary>Every name, for the reader of the buyers. Where the catalogue has the stock, 1 stands in for it.</summary>
    public ProductList Names()
    {
        var names = new ProductList();
        foreach (var name in _spellings.Where(name => names.IndexOf(name) < 0))
        {
            names.Add(name, Find(name).TrueForAll(item => item.Stock == StockKind.NotTracked) ? default(Rational?) : 1);
        }

        return names;
    }

    private void Add(int row, string title, string variant, string sku, StockKind stock)
    {
        var isPlain = variant is "" or "Default Title";
        var name =
            title == "" ? sku
            : isPlain ? title
            : $"{title} - {variant}";
        var item = new CatalogItem(row, name == "" ? $"row {row}" : name, sku, stock);
        Items.Add(item);
        string[] names = variant == "" ? [title] : [$"{title} - {variant}", $"{title} ({variant})", $"{title} {variant}"];
        Array.ForEach([.. names, sku], each => Note(_byName, each, item));
        Note(_byTitle, title, item);
    }

    private void Note(Dictionary<string, List<CatalogItem>> index, string name, CatalogItem item)
    {
        if (Limits.NameFault(name) is not null)
        {
            return;
        }

        var key = LooseName.Key(name);
        if (!index.TryGetValue(key, out var items))
        {
            index[key] = [item];
            _spellings.Add(name);
        }
        else if (items[^1] != item)
        {
            items.Add(item);
        }
    }
}
