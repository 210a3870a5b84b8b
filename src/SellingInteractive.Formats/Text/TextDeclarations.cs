using SellingInteractive.Input;
using SellingInteractive.Model;

namespace SellingInteractive.Text;

/// <summary>The first pass over market text: all but the buyer lines, so that the order of lines does not matter.</summary>
internal sealed class TextDeclarations(ReadOptions options, ErrorList errors)
{
    /// <summary>What a product line may hold beside its supply.</summary>
    private static readonly Amount[] RuleKinds = [Amount.Floor, Amount.Tick, Amount.Cost, Amount.Today];

    private readonly ProductList _given = ProductList.From(options);
    private readonly List<int> _productLines = [];
    private readonly List<TableReference> _references = [];
    private int _nameLine;

    public bool WholeUnits => Rules.WholeUnits || options.WholeUnits;

    public string? Name { get; private set; }

    public ProductList Products { get; private set; } = new();

    public SellingRules Rules { get; } = new() { Surface = Surface.MarketText };

    /// <summary>By the number of the line that names each.</summary>
    public Dictionary<int, (TableReference Reference, MarketParts Parts)> Tables { get; } = [];

    /// <summary>True when a fault may have hidden some product, so that an unknown name is no news.</summary>
    public bool MayLackProducts { get; private set; }

    public void ReadName(TextLine line)
    {
        if (_nameLine > 0)
        {
            line.Fault(line.Last, $"line {_nameLine} has named the market already; one text holds one market");
        }

        (Name, _nameLine) = (line.Name("the market's name"), line.Number);
        line.ExpectEnd("a name with spaces needs quotes");
    }

    public void ReadProduct(TextLine line)
    {
        var token = line.Next;
        var startsWithRule = line.Left > 2 && RuleKinds.Any(kind => line.Ahead(1).Is(kind.Word())) && !line.Ahead(2).Is("supply");
        if ((startsWithRule ? line.Name("the product's name") : line.NameBefore("supply", "product")) is not { } name)
        {
            return;
        }

        var supply = options.DefaultSupply ?? (options.Listed?.IndexOf(name) is >= 0 and var listed ? options.Listed.Supply(listed) : null);
        ReadRules(line, name);
        if (!line.AtEnd || (supply is null && _given.IndexOf(name) < 0))
        {
            _ = line.Expect($"'supply' and an amount, as in product {TextNames.Write(Phrase.Clip(name))} supply 100", "supply");
            supply = ReadAmount(line, Amount.Supply, name);
            ReadRules(line, name);
            line.ExpectEnd("a product line ends with its supply, or with `floor`, `tick`, `cost` or `today` and an amount");
        }

        if (Products.IndexOfExact(name) is >= 0 and var first)
        {
            line.Fault(token, Phrase.Repeated("product", name, $"on line {_productLines[first]}"));
        }
        else if (Products.Refusal(name) is { } refusal)
        {
            line.Fault(token, refusal);
            errors.ThrowIfAny();
        }
        else
        {
            // A stand-in for a faulty supply lets the lines that name the product be checked.
            Products.Add(name, supply ?? 1);
            _productLines.Add(line.Number);
        }
    }

    /// <summary>Reads from just after <c>floor</c>, <c>tick</c>, <c>cost</c> or <c>today</c> at the start of a line.</summary>
    public void ReadRule(TextLine line, Amount kind)
    {
        if (kind != Amount.Tick && line.Left == 1 && NumberSpelling.Of(line.Next.Text).IsNumber)
        {
            var fix = $"write `{kind.Word()} PRODUCT AMOUNT`, or add it to the product's line";
            line.Fault(line.Last, $"a {kind.Noun()} belongs to one product; {fix}");
            return;
        }

        var namesProduct = kind != Amount.Tick || line.Left > 1;
        _ = ReadAmount(line, kind, namesProduct ? line.Name("a product's name") : null);
        line.ExpectEnd("a name with spaces needs quotes");
    }

    public void ReadKeepMoney(TextLine line)
    {
        Rules.KeepMoneyPlace = line.PlaceOf(line.Last);
        Rules.KeepMoney = line.Expect("'money', as in buyers keep money", "money") is not null;
        line.ExpectEnd("the line is `buyers keep money`");
    }

    public void ReadWholeUnits(TextLine line)
    {
        Rules.WholeUnits = true;
        _ = line.Expect("'whole units', as in buyers want whole units", "whole");
        _ = line.Expect("'units', as in buyers want whole units", "units");
        line.ExpectEnd("the line is `buyers want whole units`");
    }

    public void ReadGoal(TextLine line)
    {
        var place = line.PlaceOf(line.Next);
        if (line.Expect("a goal: utility, revenue or profit", GoalNames.All) is { } word)
        {
            Rules.SetGoal(GoalNames.Parse(word)!.Value, place);
        }

        line.ExpectEnd("a market has one goal");
    }

    public void ReadReference(TextLine line)
    {
        if (TableReference.Parse(line, options, errors) is { } reference)
        {
            _references.Add(reference);
        }
        else
        {
            MayLackProducts = true;
        }
    }

    public void LoadTables(CancellationToken cancellation)
    {
        var declared = Products.Count > 0 ? Products : null;
        declared?.Override(_given, errors);
        var (buyers, values) = (0L, 0L);
        foreach (var reference in _references)
        {
            var ofThisKind = reference with { Options = reference.Options with { WholeUnits = WholeUnits } };
            if (ofThisKind.Load(declared, errors, cancellation) is not { } parts)
            {
                MayLackProducts = true;
                continue;
            }

            Tables.Add(reference.Line.Number, (reference, parts));
            Rules.Add(parts.Rules);
            if (declared is null)
            {
                AddProducts(reference, parts.Products);
            }

            if (Limits.SizeFault(buyers += parts.Budgets.Count, Products.Count, values += parts.Values.Given) is { } fault)
            {
                reference.Line.Fault(reference.Path, $"the market {fault}");
                errors.ThrowIfAny();
            }
        }

        MayLackProducts &= declared is null;
        Products = Products.Count > 0 ? Products : _given;
    }

    private void ReadRules(TextLine line, string product)
    {
        while (RuleKinds.Any(kind => line.Take(kind.Word())))
        {
            _ = ReadAmount(line, RuleKinds.First(kind => line.Last.Is(kind.Word())), product);
        }
    }

    private Rational? ReadAmount(TextLine line, Amount kind, string? product)
    {
        var place = line.PlaceOf(line.Next);
        var amount = line.Amount($"the {kind.Noun()}{(product is null ? "" : $" of {Phrase.Quote(product)}")}", kind);
        Rules.Add(kind, product, amount, place);
        return amount;
    }

    private void AddProducts(TableReference reference, ProductList found)
    {
        for (var product = 0; product < found.Count; product++)
        {
            var (name, supply) = (found.Names[product], found.Supply(product));
            if (Products.IndexOfExact(name) is not (>= 0 and var known))
            {
                Products.Add(name, supply);
            }
            else if (Products.Supply(known) != supply)
            {
                reference.Line.Fault(
                    reference.Path,
                    $"this table and an earlier one give {Phrase.Quote(name)} different supplies; settle it with product lines"
                );
            }
        }
    }
}
