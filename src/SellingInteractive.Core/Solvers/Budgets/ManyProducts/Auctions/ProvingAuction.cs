using System.Diagnostics;
using System.Numerics;
using SellingInteractive.Proofs;
using SellingInteractive.Solvers.Budgets.ManyProducts.Bounds;
using SellingInteractive.Solvers.Budgets.ManyProducts.Choices;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Auctions;

/// <summary>An ascending auction that starts at a proven bound and makes only forced raises, so that its prices stay a bound.</summary>
internal sealed class ProvingAuction<T>
    where T : struct, IBinaryInteger<T>
{
    // The raises after which the auction looks for a price war.
    private const int FirstWatch = 32;
    private const int LongestWatch = 2048;

    // A price war at a lower price ends soon by itself.
    private const int LeastTicksInPriceWar = 500;

    private readonly ProvenBound _start;
    private readonly AscendingAuction<T> _auction;
    private readonly MoneyUnit _unit;
    private readonly WorkMeter _work;
    private readonly List<PriceStep> _raises = [];
    private PriceVector _watchedFrom;
    private int _watchLength = FirstWatch;
    private int _watched;

    public ProvingAuction(ProvenBound start, PricedAllocation atStart, MoneyUnit unit, WorkMeter work)
    {
        Debug.Assert(atStart.Prices.Exact.SequenceEqual(start.Prices.Exact), "The auction starts at the bound's own prices.");
        _start = start;
        _unit = unit;
        _work = work;
        _watchedFrom = atStart.Prices;
        _auction = new AscendingAuction<T>(atStart, unit, AuctionMode.Proving, work);
    }

    public PricedAllocation Present => _auction.Present;

    public bool HasMetHardTies => _auction.HasMetHardTies;

    /// <summary>True when the prices are feasible, and so the least.</summary>
    public bool Step()
    {
        var before = Present.Prices;
        var isFeasible = _auction.Step();
        if (_auction.LastRaise is { } raise)
        {
            Debug.Assert(raise.Products.Zip(raise.Prices).All(rise => rise.Second > before.Exact[rise.First]), "A raise goes up.");
            _raises.Add(raise);
            if (++_watched == _watchLength)
            {
                SkipPriceWar();
            }
        }

        return isFeasible;
    }

    public ProvenBound Bound() => new Raised(_start, [.. _raises], Present);

    /// <summary>The present prices, with every buyer on a best product.</summary>
    public PricedAllocation Reallocated() => Reallocate(Present);

    private static PricedAllocation Reallocate(PricedAllocation present)
    {
        var endless = new WorkMeter(Clock.Endless());
        return present.List.Slack(present.Prices.Near) < 1
            ? present.At(present.Prices, endless)
            : present.In(present.List, present.Prices, endless);
    }

    // Looks for one less often while there is none to skip.
    private void SkipPriceWar()
    {
        var prices = Present.Prices;
        var products = Present.List.Market.Products;
        bool HasRisenOnFineTicks(int product) =>
            prices.Exact[product] > _watchedFrom.Exact[product] && prices.Exact[product] >= products[product].Tick * LeastTicksInPriceWar;
        int[] risen = [.. Enumerable.Range(0, products.Count).Where(HasRisenOnFineTicks)];

        // The coarsest of their ticks sets the pace for all.
        var pace = risen.Select(product => products[product].Tick!.Value.ToDouble() / prices.Near[product]).DefaultIfEmpty().Max();
        var creeping = Array.FindAll(risen, product => 1 - (_watchedFrom.Near[product] / prices.Near[product]) <= pace * _watchLength);
        var skip = creeping.Length > 1 ? new PriceWar<T>(Present, _unit, _work).Skip(creeping) : null;
        if (skip is not null)
        {
            _auction.Raise(skip);
            _raises.Add(skip);
        }

        _watchLength = skip is null ? Math.Min(2 * _watchLength, LongestWatch) : FirstWatch;
        _watched = 0;
        _watchedFrom = Present.Prices;
    }

    private sealed class Raised(ProvenBound start, PriceStep[] raises, PricedAllocation present) : ProvenBound
    {
        public override double NearUtility => field > 0 ? field : field = Reallocate(present).NearUtility();

        public override PriceVector Prices => present.Prices;

        public override IEnumerable<PriceStep> Steps(Market market) => start.Steps(market).Concat(raises);
    }
}
