using SellingInteractive.Cells;
using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Tables.Detection;
using SellingInteractive.Tables.Parsing;
using SellingInteractive.Tables.Validation;

namespace SellingInteractive.Catalogs;

/// <summary>
/// Joins a table of products to a market. Its names help to read the buyers, and then only the rows of the market's products are read, so
/// that a fault elsewhere in a large shop's export is in nobody's way.
/// </summary>
internal sealed class Catalog
{
    private readonly CatalogPlan _plan;
    private readonly CatalogIndex _index;
    private readonly TableRows _rows;
    private readonly ReadOptions _options;

    private Catalog(CatalogPlan plan, ReadOptions options)
    {
        _plan = plan;
        _index = new CatalogIndex(plan);
        _rows = plan.Rows;
        _options = options;
        if (_index.Items.Count == 0)
        {
            throw _rows.Refusal(plan.Header.Number, null, "this catalogue has titles but no products; export it again");
        }
    }

    /// <summary>Reads a market, and gives it what the options' catalogue says, if there is one.</summary>
    /// <param name="options">The user's.</param>
    /// <param name="read">Reads the market, by the options that are left for it.</param>
    /// <param name="cancellation">Stops the reading.</param>
    /// <param name="declared">The product lines of market text, whose supplies rule.</param>
    public static MarketParts Around(
        ReadOptions options,
        Func<ReadOptions, MarketParts> read,
        CancellationToken cancellation,
        ProductList? declared = null
    )
    {
        return options.CatalogFile is { } path ? SecondFile.Read(path, options, ReadBoth, cancellation) : read(options);

        MarketParts ReadBoth(InputFile file, List<TableRows> sheets, ReadOptions own)
        {
            var plan = Choose(file, sheets, own);
            options.Readings?.Add(plan.Report());
            var catalog = new Catalog(plan.Checked(options.Surface), own);
            var parts = read(options with { CatalogFile = null, Listed = catalog._index.Names(), CatalogTitles = plan.Header.Cells });
            parts = catalog.Apply(parts, declared ?? ProductList.From(options));
            return parts with { Warnings = [.. file.Warnings, .. parts.Warnings], Sources = [.. parts.Sources, file.Source!] };
        }
    }

    private static CatalogPlan Choose(InputFile file, List<TableRows> sheets, ReadOptions options) =>
        sheets.Select(rows => CatalogPlan.Find(rows, TableSample.Take(rows), options)).OfType<CatalogPlan>().ToList() switch
        {
            [var only] => only,
            [] => throw file.Refusal(
                "no column of this catalogue can be used; title one 'product', and others 'stock', 'cost', 'floor', 'tick' or 'price'"
            ),
            var plans => throw file.Refusal(
                $"the sheets {Phrase.List(plans.Select(plan => ((SheetRows)plan.Rows).Sheet.Name))} each hold a catalogue; hide all but one"
            ),
        };

    private MarketParts Apply(MarketParts parts, ProductList settled)
    {
        var products = parts.Products;
        var matches = Match(products);
        var isWhole = parts.Rules.WholeUnits || _options.WholeUnits;
        var ruleRoles = Array.FindAll(CatalogRole.PriceRules, _plan.Has);
        bool IsRival(string name) => parts.Rules.PriceRules.IsRival(name) || _options.IsRival(name);
        var (rules, warnings) = CellReader.ReadWhole(_rows, _options, cells =>
        {
            var rules = new RuleReader(_rows, cells);
            for (_rows.MoveTo(_plan.Header.Number); _rows.MoveNext(); )
            {
                if (matches.TryGetValue(_rows.Number, out var match))
                {
                    var name = products.Names[match.Product];
                    ReadRow(match.Item, name, rules, cells);
                    Array.ForEach(isWhole ? ruleRoles : [], role => rules.ReadPriceRule(role.Rule!, name, _plan.ColumnOf(role)));
                    if (rules.Rules.PriceRules.IsRival(name) || IsRival(name))
                    {
                        products.SetSupply(match.Product, UnlimitedSupply.Amount);
                    }
                    else if (settled.IndexOf(name) < 0 && _options.Restocked.IndexOf(name) < 0)
                    {
                        ReadStock(match.Item, products, match.Product, rules, cells);
                    }
                }
            }

            return rules.Rules;
        });
        parts.Rules.TakeFromCatalog(rules);

        warnings.Insert(0, _plan.Remark());
        if (ruleRoles.Length > 0 && !isWhole)
        {
            warnings.Add($"{Readable.List(ruleRoles.Select(role => role.Meaning))} are not used, as buyers do not want whole units");
        }

        if (_plan.Has(CatalogRole.Cost) && !isWhole)
        {
            warnings.Add("each cost is a floor, as buyers do not want whole units");
        }

        if (_index.Items.FindAll(item => !matches.ContainsKey(item.Row)) is [_, ..] unmatched)
        {
            warnings.Add(
                $"{Readable.Count(unmatched.Count, "row")} matched no product: {Phrase.List(unmatched.Select(item => item.Name))}"
            );
        }

        if (products.Names.Where(name => _index.Find(name).Count == 0 && !IsRival(name)).ToList() is [_, ..] unlisted)
        {
            warnings.Add($"no row matched {Readable.Count(unlisted.Count, "product")}: {Phrase.List(unlisted)}");
        }

        parts = SoldOut.Apply(parts, warnings);
        return parts with { Warnings = [.. warnings.Select(warning => warning with { File = _rows.File }), .. parts.Warnings] };
    }

    /// <summary>By row.</summary>
    private Dictionary<int, (CatalogItem Item, int Product)> Match(ProductList products)
    {
        var matches = new Dictionary<int, (CatalogItem Item, int Product)>();
        var faults = new ErrorList(_rows.File);
        var column = _plan.ColumnOf(CatalogRole.Name);
        foreach (var (product, name) in products.Names.Index())
        {
            var items = _index.Find(name);
            if (items is [var first, var second, ..])
            {
                var fault = Titles.Match(first.Name, second.Name)
                    ? $"{Phrase.Quote(name)} is listed in {_rows.RowName(first.Row)} too; remove one, or call the product by its SKU"
                    : $"{Phrase.Quote(name)} could be {Phrase.List(items.Select(item => item.Name))}; "
                        + "each variant is a product of its own, so call it by one's whole name or SKU";
                faults.Add(_rows.Error(second.Row, column, fault));
            }
            else if (items is [var item] && !matches.TryAdd(item.Row, (item, product)))
            {
                var both = $"{Phrase.Quote(products.Names[matches[item.Row].Product])} and {Phrase.Quote(name)}";
                faults.Add(_rows.Error(item.Row, column, $"this row matches both {both}; give the product one name in the market"));
            }
        }

        faults.ThrowIfAny();
        return matches.Count > 0
            ? matches
            : throw _rows.Refusal(
                null,
                null,
                $"none of {Phrase.List(_index.Items.Select(item => item.Name))} is a product that the buyers name; "
                    + "use the same names or SKUs"
            );
    }

    private void ReadRow(CatalogItem item, string product, RuleReader rules, CellReader cells)
    {
        if (item.Sku != "")
        {
            rules.Rules.AddSku(product, item.Sku);
        }

        foreach (var role in CatalogRole.PlainAttributes)
        {
            rules.Read(role.Attribute!, product, _plan.ColumnOf(role));
        }

        // Square writes "variable" for a price that is typed at the till.
        int[] prices = [_plan.ColumnOf(CatalogRole.Today), _plan.ColumnOf(CatalogRole.Sale), _plan.ColumnOf(CatalogRole.Price)];
        bool IsPrice(int column) =>
            !Vocabulary.IsBlank(_rows[column]) && !_rows[column].Equals("variable", StringComparison.OrdinalIgnoreCase);
        rules.Read(ProductAttribute.Today, product, prices.FirstOrDefault(IsPrice, -1));
        if (_rows.Separator is not null && _rows.FirstFilled(_plan.Header.Cells.Length) is >= 0 and var extra)
        {
            cells.Fault(extra, "the row has more cells than the header; put quotes around a name or number that holds the separator");
        }
    }

    private void ReadStock(CatalogItem item, ProductList products, int product, RuleReader rules, CellReader cells)
    {
        var name = products.Names[product];
        var column = _plan.ColumnOf(CatalogRole.Stock);
        var give = _options.Surface.Supply(name);
        if (item.Stock == StockKind.NotTracked)
        {
            if (products.Supply(product) is null)
            {
                var cause = column < 0 ? "no column counts the stock" : "the stock is not tracked or not given";
                cells.Fault(
                    column,
                    $"the supply of {Phrase.Quote(name)} is missing, as {cause}; give {give}, "
                        + $"or {_options.Surface.DefaultSupply()} for every product without one"
                );
            }
        }
        else if (item.Stock == StockKind.SoldOut)
        {
            products.SetSupply(product, 0);
        }
        else if (NumberSpelling.Of(_rows[column].TrimStart('\'')).WithPoint is { Sign: < 0 })
        {
            var stock = $"the stock of {Phrase.Quote(name)}, {Phrase.Quote(_rows[column])}";
            cells.Fault(column, $"{stock}, is negative; write 0 to leave the product out, or give {give}");
        }
        else if (rules.Read(Amount.Supply, name, column) is { } stock)
        {
            products.SetSupply(product, stock);
        }
    }
}
