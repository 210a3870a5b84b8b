using System.Diagnostics.CodeAnalysis;

namespace SellingInteractive.Model;

/// <summary>
/// An amount that a product may have beside its supply. Market text with its help and completion, JSON, tables, catalogues and the
/// options all follow <see cref="All"/>.
/// </summary>
[SuppressMessage("Naming", "CA1711", Justification = "Attribute is the word of the manual.")]
internal sealed class ProductAttribute(string word, Func<Rational, string?> faultOf) : Amount(word, faultOf)
{
    public static readonly ProductAttribute Floor = new("floor", Limits.NumberFault)
    {
        Placeholder = "PRICE",
        Help = "A product's least price.",
        Format = 2,
        Of = product => product.Floor,
        With = (product, floor) => product with { Floor = floor },
        IsInJson = (_, hasRules) => hasRules,
        Plural = "floors",
        CatalogTitles = "floor,floors,floor price,price floor,min price,minimum price,lowest price,reserve price,mindestpreis",
    };

    public static readonly ProductAttribute Tick = new("tick", Limits.TickFault)
    {
        Placeholder = "TICK",
        Help = "Prices are whole multiples of this, such as 0.01 for cents.",
        Format = 2,
        Of = product => product.Tick,
        With = (product, tick) => product with { Tick = tick, HasOwnTick = true },
        IsInJson = (_, hasRules) => hasRules,
        MayBeForAll = true,
        UsualAmounts = ["0.01", "0.05", "0.10", "1"],
        Plural = "ticks",
        CatalogTitles = "tick,ticks,tick size,price step",
    };

    public static readonly ProductAttribute Cost = new("cost", Limits.NumberFault)
    {
        Help = "With whole units, what each unit sold costs you.",
        Format = 3,
        Of = product => product.Cost,
        With = (product, cost) => product with { Cost = cost },
        IsInJson = (product, _) => product.InWholeUnits,
        NeedsWholeUnits = true,
        Plural = "costs",
        CatalogTitles =
            "cost,costs,unit cost,default unit cost,cost per item,cost of goods,cost price,purchase price,"
            + "kosten,einkaufspreis,coût,coste,costo",
    };

    public static readonly ProductAttribute Today = new("today", Limits.NumberFault)
    {
        Noun = "current price",
        Placeholder = "PRICE",
        Help = "What you charge now, to set beside the best prices.",
        Format = 3,
        Of = product => product.TodayPrice,
        With = (product, price) => product with { TodayPrice = price },
        CatalogTitles = "today,today s price,price today,current price",
    };

    /// <summary>In the order in which they are saved.</summary>
    public static IReadOnlyList<ProductAttribute> All { get; } = [Floor, Tick, Cost, Today];

    /// <summary>What stands for the amount in the help of its option.</summary>
    public string Placeholder { get; init; } = "AMOUNT";

    /// <summary>Whole sentences.</summary>
    public required string Help { get; init; }

    /// <summary>The first format of stored files that has it.</summary>
    public required int Format { get; init; }

    public required Func<Product, Rational?> Of { get; init; }

    public required Func<Product, Rational, Product> With { get; init; }

    /// <summary>What a catalogue may call its column: titles in small letters, without digits and marks, parted by commas.</summary>
    public required string CatalogTitles { get; init; }

    /// <summary>A second label for its row in a table.</summary>
    public string? Plural { get; init; }

    public bool NeedsWholeUnits { get; init; }

    /// <summary>True when it may be given with no product's name, for all that have none of their own.</summary>
    public bool MayBeForAll { get; init; }

    /// <summary>Amounts for all products, to offer while typing.</summary>
    public IReadOnlyList<string> UsualAmounts { get; init; } = [];

    /// <summary>
    /// Whether JSON has the field, perhaps as null, given the product and whether the document lists rules. Unless this is set, it has
    /// the field where the product has the amount.
    /// </summary>
    public Func<Product, bool, bool>? IsInJson { get; init; }

    public static ProductAttribute? Named(string word) =>
        All.FirstOrDefault(attribute => attribute.Word.Equals(word, StringComparison.OrdinalIgnoreCase));

    /// <summary>What is wrong with this product's amount, as a whole sentence; null when nothing is.</summary>
    public string? FaultIn(Product product) =>
        Of(product) is not { } amount ? null
        : Fault(amount) is { } fault ? $"the {Noun} of '{product.Name}' {fault}"
        : NeedsWholeUnits && !product.InWholeUnits ? $"'{product.Name}' has a {Noun}, which counts only in a market of whole units"
        : null;
}
