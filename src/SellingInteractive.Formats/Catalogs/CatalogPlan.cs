using SellingInteractive.Cells;
using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Tables.Detection;

namespace SellingInteractive.Catalogs;

/// <summary>What a catalogue's column may hold, and the titles that say so, as plain tables and shops' exports have them.</summary>
/// <param name="Meaning">As a sentence names it.</param>
/// <param name="Titles">In small letters, without digits and marks. Of two that a table has, neither wins.</param>
internal sealed record CatalogRole(string Meaning, string Titles)
{
    public static readonly CatalogRole Name = new(
        "the products",
        "name,title,product,products,product name,product title,item,item name,produkt,nom,nombre,nome,naam"
    );

    public static readonly CatalogRole Sku = new("their SKUs", "sku,variant sku,product code,artikelnummer,ugs");

    /// <summary>Shopify gives a product's title on its first row only, and this on each.</summary>
    public static readonly CatalogRole Handle = new("the rows of one product", "handle,url handle");

    public static readonly CatalogRole Variant = new("their variants", "variation name,variation,variant,variant name,variant title");
    public static readonly CatalogRole Option = new("their variants", "option value");
    public static readonly CatalogRole Tracker = new("whether stock is tracked", "inventory tracker,variant inventory tracker");
    public static readonly CatalogRole InStock = new("whether any is left", "in stock?,vorrätig?,en stock?,en inventario?");
    public static readonly CatalogRole Stock = new("the stock", "stock,supply,supplies,inventory quantity,variant inventory qty,on hand");

    public static readonly CatalogRole Cost = Of(ProductAttribute.Cost);
    public static readonly CatalogRole Today = Of(ProductAttribute.Today) with { Meaning = "today's prices" };

    public static readonly CatalogRole Price = new(
        "today's prices",
        "price,prices,regular price,variant price,unit price,retail price,selling price,rate,preis,regulärer preis,verkaufspreis,"
            + "prix,tarif régulier,precio,precio normal,preço,prezzo,prijs,цена"
    );

    public static readonly CatalogRole Sale = new("today's prices on sale", "sale price,angebotspreis,tarif promo,precio rebajado");

    /// <summary>The attributes that need nothing but their own column. Today's price may come from three.</summary>
    public static readonly CatalogRole[] PlainAttributes =
    [
        Cost,
        .. ProductAttribute.All.Except([ProductAttribute.Cost, ProductAttribute.Today]).Select(Of),
    ];

    public static readonly CatalogRole[] PriceRules =
    [
        .. PriceRuleKind
            .All.Where(kind => !kind.IsRelation)
            .Select(kind => new CatalogRole($"the {kind.Noun}s", kind.CatalogTitles) { Rule = kind }),
    ];

    public static readonly CatalogRole[] Amounts = [Stock, .. PlainAttributes, Today, Price, Sale, .. PriceRules];

    public static readonly CatalogRole[] All = [Name, Sku, Handle, Variant, Option, Tracker, InStock, .. Amounts];

    public ProductAttribute? Attribute { get; private init; }

    public PriceRuleKind? Rule { get; private init; }

    public bool HasTitle(string key) => Titles.Split(',').Contains(key);

    private static CatalogRole Of(ProductAttribute attribute) =>
        new($"the {attribute.Noun}s", attribute.CatalogTitles) { Attribute = attribute };
}

/// <summary>Which column of a catalogue holds what, decided from its first rows before any number is read.</summary>
/// <param name="Rows">The table.</param>
/// <param name="Header">Its titles.</param>
/// <param name="Roles">For each column; null for one that is not read.</param>
internal sealed record CatalogPlan(TableRows Rows, SampleRow Header, IReadOnlyList<CatalogRole?> Roles)
{
    private static readonly string[] NotStock = ["low", "min", "minimum", "max", "maximum", "new", "reorder", "alert", "order", "sold"];
    private static readonly string[] NotOurs = ["compare", "new", "exact", "old", "total", "shipping", "measure", "list", "max"];

    /// <summary>The titles of the columns that give amounts.</summary>
    public IEnumerable<string> AmountTitles => CatalogRole.Amounts.SelectMany(ColumnsOf).Select(column => Header[column]);

    /// <summary>Null where no row has titles that we know, with a column of names. One role may still have two columns.</summary>
    public static CatalogPlan? Find(TableRows rows, List<SampleRow> sample, ReadOptions options)
    {
        foreach (var (index, header) in sample.Index().Where(row => row.Item is { Filled: > 1, HasAnswers: false }))
        {
            var data = sample[(index + 1)..];
            var plan = Make(rows, header, column => new ColumnProfile(data, column), options);
            if (plan.AmountTitles.Any() && (plan.Has(CatalogRole.Name) || plan.Has(CatalogRole.Sku)))
            {
                return plan;
            }
        }

        return null;
    }

    public int[] ColumnsOf(CatalogRole role) => [.. Enumerable.Range(0, Roles.Count).Where(column => Roles[column] == role)];

    /// <summary>The first column with the role, or -1.</summary>
    public int ColumnOf(CatalogRole role) => ColumnsOf(role).FirstOrDefault(-1);

    public bool Has(CatalogRole role) => Roles.Contains(role);

    /// <summary>Refuses to choose between two columns of amounts.</summary>
    public CatalogPlan Checked(Surface surface)
    {
        foreach (var role in CatalogRole.Amounts)
        {
            if (ColumnsOf(role) is [_, var second, ..] columns)
            {
                var titles = Array.ConvertAll(columns, column => Header[column]);
                throw Rows.Refusal(
                    Header.Number,
                    second,
                    $"{Phrase.List(titles)} could each hold {role.Meaning}; leave out all but one, with "
                        + string.Join(" or ", titles.Take(5).Select(title => surface.Ignore(title)))
                );
            }
        }

        return this;
    }

    /// <summary>Says what each column was taken for.</summary>
    public Remark Remark()
    {
        var taken = CatalogRole
            .All.Where(role => Has(role) && role != CatalogRole.Handle)
            .Select(role => $"{Phrase.List(ColumnsOf(role).Select(TitleOf))} for {role.Meaning}");
        var left = Enumerable.Range(0, Roles.Count).Where(column => Roles[column] is null && Header[column] != "").Select(TitleOf).ToList();
        var ignored = left.Count == 0 ? "" : $"; ignored {Readable.Count(left.Count, "column")}: {Phrase.List(left)}";

        // The names prove themselves by matching the products. An amount has only its title, and a missing one may have been ignored.
        var areTitled = CatalogRole.Amounts.All(role => ColumnsOf(role).All(column => role.HasTitle(KeyOf(Header[column]))));
        var isComplete = Has(CatalogRole.Stock) && Has(CatalogRole.Cost) && (Has(CatalogRole.Price) || Has(CatalogRole.Today));
        return new($"took {string.Join(", ", taken)}{ignored}") { IsSure = areTitled && (left.Count == 0 || isComplete) };
    }

    public TableReading Report()
    {
        PartReading Part(int column) =>
            new(
                Rows.ColumnName(column),
                Header[column],
                Roles[column]?.Meaning ?? "ignored",
                Roles[column] is not { } role ? "it gives no name or amount that is needed"
                    : role.HasTitle(KeyOf(Header[column])) ? "its title says so"
                    : "it is the likeliest column"
            );
        return new(Rows.Source, "a catalogue, with a row for each product", [.. Enumerable.Range(0, Roles.Count).Select(Part)], []);
    }

    /// <summary>Whole titles rule. Single words, and the cells, only fill the roles that are left.</summary>
    private static CatalogPlan Make(TableRows rows, SampleRow header, Func<int, ColumnProfile> cellsOf, ReadOptions options)
    {
        var keys = Array.ConvertAll(header.Cells, title =>
            options.Ignore?.Any(other => Titles.Match(title, other)) == true ? null : KeyOf(title)
        );
        var roles = Array.ConvertAll(keys, key => key is null ? null : Array.Find(CatalogRole.All, role => role.HasTitle(key)));
        IEnumerable<int> Open() => Enumerable.Range(0, roles.Length).Where(column => roles[column] is null && keys[column] is not null);
        void Give(CatalogRole? role, IEnumerable<int> columns) => columns.ToList().ForEach(column => roles[column] = role);
        void Drop(CatalogRole role) => Give(null, Enumerable.Range(0, roles.Length).Where(column => roles[column] == role));
        bool Says(int column, string word)
        {
            var words = keys[column]!.Split(' ');
            return words.Contains(word) && !words.Intersect(NotOurs).Any() && cellsOf(column).IsNumeric;
        }

        // Such a title over other words, as 'rival' over the names of firms, is no rule.
        bool HoldsNoRule(int column) =>
            cellsOf(column).Texts.Any() && !cellsOf(column).Texts.Any(text => MayBeRule(roles[column]!.Rule!, text));
        Give(null, Enumerable.Range(0, roles.Length).Where(column => roles[column]?.Rule is not null && HoldsNoRule(column)));
        Give(CatalogRole.Stock, Open().Where(column => MayBeStock(keys[column]!, cellsOf(column))));
        Give(CatalogRole.Cost, Open().Where(column => !roles.Contains(CatalogRole.Cost) && Says(column, "cost")));
        Give(CatalogRole.Price, Open().Where(column => !roles.Contains(CatalogRole.Price) && Says(column, "price")));
        var texts = Open()
            .Where(column => !roles.Contains(CatalogRole.Name) && cellsOf(column) is { IsText: true, IsTime: false })
            .ToList();
        Give(CatalogRole.Name, texts.Prefer(column => Vocabulary.HintOf(keys[column]!) == Hint.Product).Take(1));
        var names = Enumerable.Range(0, roles.Length).Where(column => roles[column] == CatalogRole.Name).ToList();
        Give(null, names.Except(names.Prefer(column => !cellsOf(column).IsNumeric).Take(1)));

        (bool IsNeedless, CatalogRole Role)[] overlaps =
        [
            (roles.Contains(CatalogRole.Today), CatalogRole.Price),
            (roles.Contains(CatalogRole.Today), CatalogRole.Sale),
            (roles.Contains(CatalogRole.Variant), CatalogRole.Option),
            (options.SuppliesFile is not null, CatalogRole.Stock),
            (options.SuppliesFile is not null, CatalogRole.InStock),
        ];
        Array.ForEach(Array.FindAll(overlaps, overlap => overlap.IsNeedless), overlap => Drop(overlap.Role));
        return new(rows, header, roles);
    }

    private static bool MayBeRule(PriceRuleKind kind, string cell) =>
        NumberSpelling.Of(cell.Split([';', '|', ',', ' '], StringSplitOptions.RemoveEmptyEntries).FirstOrDefault(cell)).IsNumber
        || NumberSpelling.Of(cell).IsNumber
        || RuleSpelling.MeansToday(kind, cell)
        || (kind == PriceRuleKind.Fixed && Vocabulary.YesOrNo(cell) is not null);

    // Square names a location after "Current Quantity".
    private static bool MayBeStock(string key, ColumnProfile cells) =>
        key.StartsWith("current quantity", StringComparison.Ordinal)
        || (Vocabulary.HintOf(key) == Hint.Supply && key[^1] != '?' && cells.IsNumeric && !key.Split(' ').Intersect(NotStock).Any());

    /// <summary>A unit in brackets means nothing, and a question mark makes a yes or no of what would be an amount.</summary>
    private static string KeyOf(string title) =>
        string.Join(' ', Vocabulary.WordsOf(title.Split('(', '[')[0])) + (title.EndsWith('?') ? "?" : "");

    private string TitleOf(int column) => Header[column] == "" ? Rows.ColumnName(column) : Header[column];
}
