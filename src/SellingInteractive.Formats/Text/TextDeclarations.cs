using SellingInteractive.Input;
using SellingInteractive.Model;

namespace SellingInteractive.Text;

/// <summary>The first pass over market text: all but the buyer lines, so that the order of lines does not matter.</summary>
internal sealed class TextDeclarations(ReadOptions options, ErrorList errors)
{
    private readonly ProductList _given = ProductList.From(options);
    private readonly List<int> _productLines = [];
    private readonly List<TableReference> _references = [];
    private int _nameLine;

    public string? Name { get; private set; }

    public ProductList Products { get; private set; } = new();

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
        if (line.NameBefore("supply", "product") is not { } name)
        {
            return;
        }

        Rational? supply = null;
        if (!line.AtEnd || _given.IndexOf(name) < 0)
        {
            _ = line.Expect($"'supply' and an amount, as in product {TextNames.Write(Phrase.Clip(name))} supply 100", "supply");
            supply = line.Amount($"the supply of {Phrase.Quote(name)}", Amount.Supply);
            line.ExpectEnd("a product line ends with its supply");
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
        var buyers = 0L;
        foreach (var reference in _references)
        {
            if (reference.Load(declared, errors, cancellation) is not { } parts)
            {
                MayLackProducts = true;
                continue;
            }

            Tables.Add(reference.Line.Number, (reference, parts));
            if (declared is null)
            {
                AddProducts(reference, parts.Products);
            }

            if (Limits.SizeFault(buyers += parts.Budgets.Count, Products.Count) is { } fault)
            {
                reference.Line.Fault(reference.Path, $"the market {fault}");
                errors.ThrowIfAny();
            }
        }

        MayLackProducts &= declared is null;
        Products = Products.Count > 0 ? Products : _given;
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
