using SellingInteractive.Checking.Claims;
using SellingInteractive.Checking.Validity;
using SellingInteractive.Numbers;
using SellingInteractive.Proofs;

namespace SellingInteractive.Checking.LeastPrices;

/// <summary>
/// Verifies <see cref="UnitRises"/>. It keeps a least price for each product, which starts at what the rules allow. A step holds if no set
/// of its products fits the buyers who are <em>bound</em> to them at its prices: those who are eager, and whose best products are all
/// among them and affordable. A buyer considers whatever they could afford at the least prices. The argument is in
/// docs/proofs.md.
/// </summary>
internal sealed class UnitRiseCheck
{
    // About a fifth of a second, for all the steps of a solver's fresh evidence. That of a file is searched until the deadline.
    private const long FreshEffort = 50_000_000;

    private readonly Inquiry _inquiry;
    private readonly Market _market;
    private readonly RuleLimits _rules;
    private readonly PostedPrices _least;

    // The same, as the rules raise them.
    private readonly Rational[] _lowest;

    // The least prices, but for those of the step at hand or of a supposition.
    private readonly PostedPrices _prices;
    private readonly FiledBuyers _buyers;

    // The prices that the supposed products have still to reach.
    private readonly Dictionary<int, Rational> _owed = [];
    private HashSet<int> _supposed = [];
    private long _effortLeft;
    private bool _restsOnSearch;
    private bool _leavesNoPrices;
    private int _number;

    private UnitRiseCheck(Inquiry inquiry)
    {
        _inquiry = inquiry;
        _market = inquiry.Market;
        _rules = new RuleLimits(inquiry);
        _lowest = ByRulesAlone(inquiry);
        _least = new PostedPrices(_market, _lowest);
        _prices = new PostedPrices(_market, _lowest);
        _buyers = new FiledBuyers(inquiry, _prices, _least);
        _effortLeft = inquiry.IsFresh ? FreshEffort : long.MaxValue;
    }

    public static Finding Verify(Inquiry inquiry, UnitRises evidence)
    {
        var check = Run(inquiry, evidence.Steps);

        // No buyer gains by a higher price, and at the outcome's own prices each has a best product.
        var isTight = inquiry.Prices.Index().All(price => price.Item == check._least[price.Index]);
        return new Finding(isTight ? inquiry.Value : SurplusBound.At(inquiry.Market, check._least), check._restsOnSearch, evidence);
    }

    /// <summary>The lower bounds on all valid prices that the steps prove; null if they prove that no prices are valid.</summary>
    public static (Rational[]? Prices, bool RestsOnSearch) LowestPrices(Inquiry inquiry, UnitRise[] steps)
    {
        if (steps.Length == 0)
        {
            return (ByRulesAlone(inquiry), false);
        }

        var check = Run(inquiry, steps);
        return (check._leavesNoPrices ? null : check._lowest, check._restsOnSearch);
    }

    private static Rational[] ByRulesAlone(Inquiry inquiry)
    {
        Rational[] lowest = [.. inquiry.Market.Products.Select(product => product.LeastPrice)];
        _ = new RuleLimits(inquiry).RaiseRelated(lowest, Enumerable.Range(0, lowest.Length));
        return lowest;
    }

    private static UnitRiseCheck Run(Inquiry inquiry, UnitRise[] steps)
    {
        var check = new UnitRiseCheck(inquiry);
        foreach (var step in steps.TakeWhile(_ => !check._leavesNoPrices))
        {
            check.Take(step);
        }

        return check._owed.Count == 0 ? check : throw check.Fault("it is the last, and a supposition is still open");
    }

    private void Take(UnitRise? step)
    {
        _number++;
        _inquiry.Deadline();
        RequireForm(step);
        if (_number > 1)
        {
            _buyers.FileLoose();
        }

        foreach (var (product, price) in step!.Products.Zip(step.Prices))
        {
            SetPrice(product, price);
        }

        if (step.Period is { } period)
        {
            Suppose(step, period);
            return;
        }

        Refute(step.Products);
        foreach (var (product, price) in step.Products.Zip(step.Prices))
        {
            _inquiry.Deadline();
            if (_market.Products[product].Prices.Above(price) is not { } next)
            {
                _leavesNoPrices = true;
                return;
            }

            SetPrice(product, next);
            if (_owed.TryGetValue(product, out var owed) && _prices[product] >= owed)
            {
                _owed.Remove(product);
            }
        }

        if (_owed.Count == 0)
        {
            Accept(_supposed.Count > 0 ? _supposed : step.Products);
        }
    }

    private void RequireForm(UnitRise? step)
    {
        var fault =
            step is null || step.Products.Length != step.Prices.Length ? "it needs one price for each of its products"
            : Array.Exists(step.Products, product => product < 0 || product >= _market.ProductCount)
                ? "it names a product that is not there"
            : step.Products.Length > 1 && step.Products.Distinct().Count() < step.Products.Length ? "it names a product twice"
            : step.Products.Zip(step.Prices).Any(pair => pair.Second < _prices[pair.First]) ? "a price is under one that is proven already"
            : _supposed.Count > 0 && (step.Period is not null || !step.Products.All(_supposed.Contains))
                ? "it goes beyond the open supposition"
            : null;
        if (fault is not null)
        {
            throw Fault(fault);
        }
    }

    private void Suppose(UnitRise step, Rational period)
    {
        if (_market.RuleBook is not null)
        {
            throw Fault("it has a period, and the market has price rules");
        }

        foreach (var (product, price) in step.Products.Zip(step.Prices))
        {
            if (period.Sign <= 0 || !Readable.IsOnTick(period, _market.Products[product].Tick))
            {
                throw Fault($"its period is no multiple of the tick of '{_market.Products[product].Name}'");
            }

            _owed[product] = price + period;
        }

        _supposed = [.. step.Products];
    }

    private void Accept(IReadOnlyCollection<int> products)
    {
        foreach (var product in products)
        {
            _lowest[product] = _prices[product];
        }

        var related = _rules.RaiseRelated(_lowest, products);
        _leavesNoPrices = related is null;
        foreach (var product in products.Concat(related ?? []))
        {
            _least[product] = _lowest[product];
            SetPrice(product, _lowest[product]);
        }

        _supposed.Clear();
    }

    private void SetPrice(int product, Rational price)
    {
        _prices[product] = price;
        _buyers.Release(product);
    }

    private void Refute(int[] products)
    {
        var bound = _buyers.BoundTo(products);
        var mayFit = bound.SplitFit(_inquiry.Deadline);
        if (!mayFit.Contains(true))
        {
            return;
        }

        var search = new WholeFitCheck(bound, mayFit, _effortLeft, _inquiry.Deadline);
        if (search.FindFitting() is { } place)
        {
            throw Fault($"it does not rule out its price for '{_market.Products[products[place]].Name}'");
        }

        _effortLeft = search.EffortLeft;
        _restsOnSearch |= search.GaveUp;
    }

    private EvidenceFault Fault(string cause) => new($"Step {Readable.Count(_number)} fails: {cause}.");
}
