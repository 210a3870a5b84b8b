using System.Numerics;
using SellingInteractive.Numbers;
using SellingInteractive.Solving.ManyProducts.Ascending;
using SellingInteractive.Solving.ManyProducts.Relaxing;

namespace SellingInteractive.Solving.ManyProducts.Searching;

/// <summary>
/// The search from a Fisher equilibrium to the best semi equilibrium. After any step it has an answer and a proven bound.
/// </summary>
internal abstract class Search(FisherEquilibrium fisher)
{
    public BestKnown Best { get; } = new(fisher);

    public abstract bool IsFinished { get; }

    // A double converts to its shortest spelling, which can lie below it by less than one increment.
    public Rational UpperBound =>
        OpenBound == 0 ? Best.Utility : Rational.Min(fisher.Utility, Rational.Max(Best.Utility, Math.BitIncrement(OpenBound)));

    protected abstract double OpenBound { get; }

    public static Search Start(FisherEquilibrium fisher, Clock clock)
    {
        var unit = MoneyUnit.Of(fisher.Tiers.Market);
        return (fisher.Tiers.Market.Budgets.Sum() / unit).Floor().GetBitLength() switch
        {
            <= 60 => new Rounds<long>(fisher, unit, clock),
            <= 124 => new Rounds<Int128>(fisher, unit, clock),
            _ => new Rounds<BigInteger>(fisher, unit, clock),
        };
    }

    public abstract void Step();

    // A budget that exceeds what a product is worth lifts its price alone. That caps what the buyer gets per coin, and no product may
    // offer more.
    private static double[] RootPrices(FisherEquilibrium fisher)
    {
        var (market, relaxed) = (fisher.Tiers.Market, Array.ConvertAll(fisher.Prices, price => price.ToDouble()));
        var supplies = market.NearSupplies;
        var prices = (double[])relaxed.Clone();
        for (var row = 0; row < market.BuyerCount; row++)
        {
            var (main, budget, most) = (fisher.MainProducts[row], market.Budgets.Near(row), 0.0);
            if (main == Market.NoProduct || budget <= relaxed[main] * supplies[main])
            {
                continue;
            }

            for (var product = 0; product < prices.Length; product++)
            {
                most = Math.Max(
                    most,
                    market.DenseValues.ElementAt(product).Near(row) / Math.Max(relaxed[product], budget / supplies[product])
                );
            }

            for (var product = 0; product < prices.Length; product++)
            {
                prices[product] = Math.Clamp(market.DenseValues.ElementAt(product).Near(row) / most, prices[product], Tier.HighestPrice);
            }
        }

        return prices;
    }

    /// <summary>
    /// The tree and the improver run side by side, and trade answers only between rounds.
    /// A round is measured in work, not time, so the result does not depend on the machine.
    /// </summary>
    private sealed class Rounds<T> : Search
        where T : struct, IBinaryInteger<T>
    {
        private const long WorkPerRound = 5_000_000;

        private readonly Workbench<T> _bench;
        private readonly BranchAndBound<T> _tree;
        private readonly Improver<T> _improver;
        private readonly BestKnown _improversBest;
        private readonly Clock _improversClock;
        private readonly bool _isSmall;
        private int _round;

        public Rounds(FisherEquilibrium fisher, Rational unit, Clock clock)
            : base(fisher)
        {
            var ceiling = new Real(fisher.Utility);
            var root = new Node(null, RootPrices(fisher), Error: 1e-14, Math.BitIncrement(ceiling.Near), fisher.Width)
            {
                Ceiling = ceiling,
            };
            (_bench, _improversBest) = (new Workbench<T>(fisher.Tiers, unit, clock), Best.Copy());
            _tree = new BranchAndBound<T>(_bench, Best, root);
            _isSmall = (long)fisher.MainProducts.Length * fisher.Prices.Length < 10_000;
            _improversClock = clock.Slice(TimeSpan.MaxValue);
            _improver = new Improver<T>(new Workbench<T>(fisher.Tiers, unit, _improversClock), _improversBest, root, _improversClock);
        }

        public override bool IsFinished => _tree.IsFinished;

        protected override double OpenBound => _tree.Bound;

        public override void Step()
        {
            var (promising, goal) = (_tree.Top, ++_round * WorkPerRound);
            try
            {
                // Small markets mostly end within the first round, and so never start a second thread.
                Blocks.Map(_round == 1 && _isSmall ? 1 : 2, 1, (side, _) => side == 0 ? Prove(goal) : Improve(promising, goal));
            }
            catch (TimeoutException) when (_tree.Bound == 0)
            {
                // The proof is complete, and the improver was stopped.
            }
            finally
            {
                Best.Adopt(_improversBest);
                _improversBest.Adopt(Best);
            }
        }

        private long Prove(long goal)
        {
            while (!_tree.IsFinished && _bench.Work < goal)
            {
                _tree.Step(goal);
            }

            if (_tree.Bound == 0)
            {
                _improversClock.Stop();
            }

            return _bench.Work;
        }

        private long Improve(Node? promising, long goal)
        {
            while (promising is not null && _improver.Work < goal)
            {
                _improver.Step(promising);
            }

            return _improver.Work;
        }
    }
}
