using SellingInteractive.Model;

namespace SellingInteractive.Input;

/// <summary>
/// The price rules that have been read, each with its place. A catalogue's yield to the input's own, and those to the options'.
/// </summary>
internal sealed class StatedPriceRules
{
    private readonly List<PriceRule> _ofCatalog = [];
    private readonly List<PriceRule> _own = [];
    private readonly List<PriceRule> _ofOptions = [];
    private readonly HashSet<string> _rivals = new(StringComparer.OrdinalIgnoreCase);

    public IEnumerable<PriceRule> Rivals => _ofCatalog.Concat(_own).Concat(_ofOptions).Where(rule => rule.Kind == PriceRuleKind.Rival);

    /// <summary>True where the input itself has said so.</summary>
    public bool IsRival(string product) => _rivals.Count > 0 && _rivals.Contains(LooseName.Key(product));

    /// <summary>Does nothing for null, which stands for a rule whose fault is noted.</summary>
    public void Add(PriceRule? rule)
    {
        if (rule is null)
        {
            return;
        }

        _own.Add(rule);
        if (rule.Kind == PriceRuleKind.Rival)
        {
            _rivals.Add(LooseName.Key(rule.Products[0]));
        }
    }

    public void Add(StatedPriceRules others)
    {
        _ofCatalog.AddRange(others._ofCatalog);
        others._own.ForEach(Add);
    }

    public void Override(IEnumerable<PriceRule> rules) => _ofOptions.AddRange(rules);

    /// <summary>They replace those stated so far, and yield to any that come later.</summary>
    public void TakeFromCatalog(StatedPriceRules catalog)
    {
        static (PriceRuleKind, string) Subject(PriceRule rule) =>
            (rule.Kind, LooseName.Key(string.Join(',', rule.Products)).ToUpperInvariant());
        var replaced = catalog._own.Select(Subject).ToHashSet();
        _own.RemoveAll(rule => replaced.Contains(Subject(rule)));
        _ofCatalog.AddRange(catalog._own);
    }

    public void Forget(Predicate<string> isLeftOut) => _own.RemoveAll(rule => rule.Products is [var only] && isLeftOut(only));

    /// <summary>The rules that hold in the end, under the products' own names. Each that names an unknown product is a fault.</summary>
    /// <param name="earlier">Those of a market that is there already.</param>
    /// <param name="products">The market's.</param>
    /// <param name="indexOf">Gives -1 for an unknown name.</param>
    /// <param name="hasNewTick">True for a product whose tick an option gives by name.</param>
    /// <param name="errors">Gets the faults.</param>
    public List<PriceRule> Resolve(
        IEnumerable<PriceRule> earlier,
        Product[] products,
        Func<string, int> indexOf,
        Func<string, bool> hasNewTick,
        ErrorList errors
    )
    {
        List<PriceRule> Known(List<PriceRule> rules)
        {
            List<PriceRule> known = [];
            foreach (var rule in rules)
            {
                if (rule.Products.FirstOrDefault(name => indexOf(name) < 0) is { } unknown)
                {
                    errors.Add(rule.Error(Phrase.Unknown("product", unknown, products.Select(product => product.Name))));
                }
                else
                {
                    known.Add(rule.For(rule.Products.Select(name => products[indexOf(name)].Name)));
                }
            }

            return known;
        }

        var stated = RuleBook.Replacing(earlier.Concat(Known(_ofCatalog)), Known(_own), indexOf);
        return RuleBook.Replacing(Market.RulesBesideOwnTicks(stated, hasNewTick), Known(_ofOptions), indexOf);
    }
}
