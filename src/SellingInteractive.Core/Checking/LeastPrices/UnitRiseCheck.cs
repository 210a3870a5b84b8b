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
    private readonly PostedPrices _least;

    // The least prices, but for those of the step at hand or of a supposition.
    private readonly PostedPrices _prices;
    private readonly FiledBuyers _buyers;

    // The prices that the supposed products have still to reach.
    private readonly Dictionary<int, Rational> _owed = [];
    private HashSet<int> _supposed = [];
    private long _effortLeft;
    private bool _restsOnSearch;
    private int _number;

    private UnitRiseCheck(Inquiry inquiry)
    {
        _inquiry = inquiry;
        _market = inquiry.Market;
        Rational[] least = [.. _market.Products.Select(product => product.LeastPrice)];
        _least = new PostedPrices(_market, least);
        _prices = new PostedPrices(_market, least);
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

    /// <summary>The lower bounds on all valid prices that the steps prove.</summary>
    public static (Rational[] Prices, bool RestsOnSearch) LowestPrices(Inquiry inquiry, UnitRise[] steps)
    {
        if (steps.Length == 0)
        {
            return ([.. inquiry.Market.Products.Select(product => product.LeastPrice)], false);
        }

        var check = Run(inquiry, steps);
        return ([.. inquiry.Market.Products.Select((_, product) => check._least[product])], check._restsOnSearch);
    }

    private static UnitRiseCheck Run(Inquiry inquiry, UnitRise[] steps)
    {
        var check = new UnitRiseCheck(inquiry);
        foreach (var step in steps)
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
            var tick = _market.Products[product].Tick!.Value;
            var wholeTicks = (price.Numerator * tick.Denominator) / (price.Denominator * tick.Numerator);
            SetPrice(product, (wholeTicks + 1) * tick);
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

    private void Accept(IEnumerable<int> products)
    {
        foreach (var product in products)
        {
            _least[product] = _prices[product];
            _buyers.Release(product);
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
