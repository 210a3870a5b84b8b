using SellingInteractive.Input;
using SellingInteractive.Model;

namespace SellingInteractive.Text;

/// <summary>The first pass over market text: all but the buyer lines, so that the order of lines does not matter.</summary>
internal sealed class TextDeclarations(ReadOptions options, ErrorList errors)
{
    private readonly ProductList _given = ProductList.From(options);
    private readonly List<int> _productLines = [];
    private readonly List<TableReference> _references = [];
    private readonly List<Restock> _restocks = [];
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

        Name = line.Name("the market's name");
        _nameLine = line.Number;
        line.ExpectEnd("a name with spaces needs quotes");
    }

    public void ReadProduct(TextLine line)
    {
        var token = line.Next;
        var startsWithRule = line.Left > 2 && TermOf(line.Ahead(1)) is not null && !line.Ahead(2).Is("supply");
        if ((startsWithRule ? line.Name("the product's name") : line.NameBefore("supply", "product")) is not { } name)
        {
            return;
        }

        var supply = options.DefaultSupply ?? (options.Listed?.IndexOf(name) is >= 0 and var listed ? options.Listed.Supply(listed) : null);
        ReadRules(line, name);
        supply = Rules.PriceRules.IsRival(name) ? UnlimitedSupply.Amount : supply;
        if (!line.AtEnd || (supply is null && _given.IndexOf(name) < 0))
        {
            _ = line.Expect($"'supply' and an amount, as in product {TextNames.Write(Phrase.Clip(name))} supply 100", "supply");
            supply = ReadAmount(line, Amount.Supply, name);
            ReadRules(line, name);
            line.ExpectEnd($"a product line ends with its supply, or with {AttributeWords()} and an amount, or with a price rule");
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

    public void ReadAttribute(TextLine line, ProductAttribute attribute)
    {
        if (attribute.MayBeForAll && line.Left <= 1)
        {
            _ = ReadAmount(line, attribute, null);
        }
        else
        {
            _ = ReadProductAndAmount(line, attribute);
        }
    }

    public void ReadRestock(TextLine line)
    {
        var token = line.Next;
        if (ReadProductAndAmount(line, Amount.Supply) is ({ } product, { } supply))
        {
            _restocks.Add(new(product, supply, line.PlaceOf(token)));
        }
    }

    public void ReadKeepMoney(TextLine line)
    {
        _ = line.Take("keep");
        Rules.KeepMoneyPlace = line.PlaceOf(line.Last);
        Rules.KeepMoney = line.Expect("'money', as in buyers keep money", "money") is not null;
        line.ExpectEnd("the line is `buyers keep money`");
    }

    public void ReadWholeUnits(TextLine line)
    {
        _ = line.Take("want");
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
        PriceRule[] rivals = [.. Rules.PriceRules.Rivals, .. options.PriceRules?.Where(rule => rule.Kind == PriceRuleKind.Rival) ?? []];
        var declared = Products.Count > 0 ? Products : null;
        foreach (
            var rival in rivals
                .Select(rule => rule.Products[0])
                .Where(name => declared?.IndexOf(name) < 0 && declared.Refusal(name) is null)
        )
        {
            Products.Add(rival, UnlimitedSupply.Amount);
        }

        declared?.Override(_given, errors);
        var restocked = declared is null ? Restocked() : ProductList.None;
        var (buyers, values) = (0L, 0L);
        foreach (var reference in _references)
        {
            var ofThisKind = reference with
            {
                Options = reference.Options with { WholeUnits = WholeUnits, Restocked = restocked, PriceRules = rivals },
            };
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
        CheckRestocks();
    }

    // An attribute, or a price rule for one product.
    private static Amount? TermOf(TextToken token)
    {
        var term = token.Kind == TokenKind.Word ? (Amount?)ProductAttribute.Named(token.Text) ?? PriceRuleKind.Named(token.Text) : null;
        return term is PriceRuleKind { IsRelation: true } ? null : term;
    }

    private static string AttributeWords()
    {
        string[] words = [.. ProductAttribute.All.Select(attribute => $"`{attribute.Word}`")];
        return $"{string.Join(", ", words[..^1])} or {words[^1]}";
    }

    // A supply that an option gives overrules the text.
    private ProductList Restocked()
    {
        var restocked = new ProductList();
        foreach (var restock in _restocks.Where(restock => _given.IndexOf(restock.Product) < 0 && restocked.IndexOf(restock.Product) < 0))
        {
            restocked.Add(restock.Product, restock.Supply);
        }

        return restocked;
    }

    private void CheckRestocks()
    {
        foreach (var (name, supply, place) in _restocks.Where(restock => !MayLackProducts && _given.IndexOf(restock.Product) < 0))
        {
            var product = Products.IndexOf(name);
            if (product < 0)
            {
                errors.Add(place($"a supply is given, but there is {Phrase.Unknown("product", name, Products.Names)}"));
            }
            else if (Products.Supply(product) != supply)
            {
                errors.Add(place($"another line gives {Phrase.Quote(name)} another supply; keep one"));
            }
        }
    }

    private (string? Product, Rational? Amount) ReadProductAndAmount(TextLine line, Amount kind)
    {
        if (line.Left == 1 && NumberSpelling.Of(line.Next.Text).IsNumber)
        {
            line.Fault(
                line.Last,
                $"a {kind.Noun} belongs to one product; write `{kind.Word} PRODUCT AMOUNT`, or add it to the product's line"
            );
            return default;
        }

        var product = line.Name("a product's name");
        var amount = ReadAmount(line, kind, product);
        line.ExpectEnd("a name with spaces needs quotes");
        return (product, amount);
    }

    private void ReadRules(TextLine line, string product)
    {
        while (TermOf(line.Next) is { } term && line.Take(term.Word))
        {
            if (term is PriceRuleKind kind)
            {
                Rules.PriceRules.Add(RuleLine.ReadAmounts(line, kind, product, line.PlaceOf(line.Last)("")));
            }
            else
            {
                _ = ReadAmount(line, term, product);
            }
        }
    }

    private Rational? ReadAmount(TextLine line, Amount kind, string? product)
    {
        var place = line.PlaceOf(line.Next);
        var amount = line.Amount($"the {kind.Noun}{(product is null ? "" : $" of {Phrase.Quote(product)}")}", kind);
        Rules.Add(kind, product, amount, place);
        return amount;
    }

    private void AddProducts(TableReference reference, ProductList found)
    {
        for (var product = 0; product < found.Count; product++)
        {
            var name = found.Names[product];
            var supply = found.Supply(product);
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

    private sealed record Restock(string Product, Rational Supply, SellingRules.Place Place);
}
