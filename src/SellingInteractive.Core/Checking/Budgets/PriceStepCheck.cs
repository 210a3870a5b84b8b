using System.Numerics;
using SellingInteractive.Checking.Budgets.Packing;
using SellingInteractive.Checking.Claims;
using SellingInteractive.Numbers;
using SellingInteractive.Proofs;

namespace SellingInteractive.Checking.Budgets;

/// <summary>
/// Verifies <see cref="PriceSteps"/>. It keeps a least price for each product, which starts at what the rules allow. A step raises some
/// of them, and holds if no set of those products fits below its new prices.
/// </summary>
internal sealed class PriceStepCheck
{
    // Within this range a value over a price keeps all the digits of a double.
    private const double LowestPrice = 1e-246;

    // The shortlist is made anew this often in a long proof, so that few of them are in doubt at any time.
    private const int MostShortlists = 8;
    private const int LeastStepsPerShortlist = 16;

    // Larger classes are first tried as one sum of money, which mostly suffices.
    private const int LargeClass = 200;

    private readonly Inquiry _inquiry;
    private readonly Market _market;
    private readonly Rational[] _least;
    private readonly List<PriceStep> _verified = [];
    private bool _restsOnSearch;

    private PriceStepCheck(Inquiry inquiry)
    {
        _inquiry = inquiry;
        _market = inquiry.Market;
        _least = [.. _market.Products.Select(product => product.LeastPrice)];
    }

    public static Finding Verify(Inquiry inquiry, PriceSteps evidence)
    {
        if (evidence.Steps.Length == 0)
        {
            return new Finding(UtilityBound.OfSupplies(inquiry.Market), RestsOnSearch: false, evidence);
        }

        var check = new PriceStepCheck(inquiry);
        foreach (var stretch in evidence.Steps.Chunk(Math.Max(LeastStepsPerShortlist, (evidence.Steps.Length / MostShortlists) + 1)))
        {
            check.VerifyStretch(stretch);
        }

        return new Finding(UtilityBound.At(check._least, inquiry), check._restsOnSearch, new PriceSteps([.. check._verified]));
    }

    private void VerifyStretch(PriceStep[] steps)
    {
        foreach (var (index, step) in steps.Index())
        {
            RequireForm(step, _verified.Count + index + 1);
        }

        var tieFinder = new CheckerTieFinder(
            _market,
            OpeningPrices(steps[0]),
            HighestPrices(steps),
            WidestMargin(steps),
            _inquiry.Deadline
        );
        foreach (var step in steps)
        {
            _inquiry.Deadline();
            var rises = step.Products.Zip(step.Prices).Where(pair => pair.Second > _least[pair.First]).ToArray();
            var raised = Array.ConvertAll(rises, rise => new RaisedProduct(rise.First, rise.Second, _least[rise.First]));
            _verified.Add(
                step with
                {
                    Refutation = Refute(tieFinder.TiesAmong(raised, step.NearTies ? TieMargin(raised) : 0), step.Refutation),
                }
            );
            foreach (var product in raised)
            {
                _least[product.Index] = _market.Products[product.Index].Allowed(product.Price);
                tieFinder.Raise(product.Index, _least[product.Index]);
            }
        }
    }

    private void RequireForm(PriceStep? step, int number)
    {
        var fault =
            step is null || step.Products.Length != step.Prices.Length ? "it needs one price for each of its products"
            : Array.Exists(step.Products, product => product < 0 || product >= _market.ProductCount)
                ? "it names a product that is not there"
            : step.Products.Distinct().Count() < step.Products.Length ? "it names a product twice"
            : Array.Exists(step.Prices, price => price.ToDouble() is not (>= LowestPrice and <= 1 / LowestPrice))
                ? "a price lies outside 1e-246 to 1e246"
            : step.NearTies && Array.Exists(step.Products, product => _market.Products[product].Tick is null) ? "near ties need ticks"
            : null;
        if (fault is not null)
        {
            throw Fault(number, fault);
        }
    }

    private Rational[] OpeningPrices(PriceStep step)
    {
        Rational[] prices = [.. _least];
        foreach (var (product, price) in step.Products.Zip(step.Prices))
        {
            prices[product] = Rational.Max(prices[product], price);
        }

        var unpriced = _market.Products.Where((_, product) => _market.IsWanted(product) && prices[product].IsZero).FirstOrDefault();
        return unpriced is null ? prices : throw Fault(1, $"it has no price for '{unpriced.Name}'");
    }

    // No price passes these within the steps. A price is rounded up to its tick before the next step.
    private double[] HighestPrices(PriceStep[] steps)
    {
        var highest = Array.ConvertAll(_least, price => price.ToDouble());
        foreach (var (index, step) in steps.Index())
        {
            foreach (var (product, price) in step.Products.Zip(step.Prices))
            {
                var rounding = index < steps.Length - 1 ? _market.Products[product].Tick ?? 0 : 0;
                highest[product] = Math.Max(highest[product], price.ToDouble() + rounding.ToDouble());
            }
        }

        return highest;
    }

    // As shares of the step's prices, two prices on their ticks are equal or at least this far apart.
    private Rational TieMargin(RaisedProduct[] raised) =>
        Rational.CommonMeasure([1, .. raised.Select(product => _market.Products[product.Index].Tick!.Value / product.Price)]);

    private double WidestMargin(PriceStep[] steps) =>
        steps
            .Where(step => step.NearTies)
            .SelectMany(step =>
                step.Products.Zip(step.Prices, (product, price) => (_market.Products[product].Tick!.Value / price).ToDouble())
            )
            .Aggregate(0.0, (widest, share) => Math.Max(widest, Math.Min(share, 1)));

    private IReadOnlyList<Move> Refute(StepTies ties, IReadOnlyList<Move> given)
    {
        var hasLargeClass = ties.Tied.Exists(tie => tie.Class.Rows.Count > LargeClass);
        if (hasLargeClass && IsRefutedAtOnce(new CheckerTieGraph(ties, LargeClass)))
        {
            return [];
        }

        var graph = new CheckerTieGraph(ties, int.MaxValue);
        return graph.FitsLong ? Refute<long>(graph, given) : Refute<BigInteger>(graph, given);
    }

    private bool IsRefutedAtOnce(CheckerTieGraph graph) =>
        graph.FitsLong
            ? new CheckerDomain<long>(graph, _inquiry.Deadline).IsRefuted
            : new CheckerDomain<BigInteger>(graph, _inquiry.Deadline).IsRefuted;

    private IReadOnlyList<Move> Refute<T>(CheckerTieGraph graph, IReadOnlyList<Move> given)
        where T : struct, IBinaryInteger<T>
    {
        var domain = new CheckerDomain<T>(graph, _inquiry.Deadline);
        if (domain.IsRefuted)
        {
            return [];
        }

        var number = _verified.Count + 1;
        var moves = _inquiry.Refuter?.Refute(domain.Copy()) ?? given;
        var left = RefutationReplay.Run(domain, moves, cause => Fault(number, cause));
        if (left.Count > 0)
        {
            var names = Readable.List(left.Take(5).Select(product => $"'{_market.Products[product].Name}'"), left.Count);
            throw Fault(number, $"it does not rule out lower prices for {names}");
        }

        _restsOnSearch |= moves.Any(move => move?.Kind == MoveKind.Searched);
        return moves;
    }

    private static EvidenceFault Fault(int step, string cause) => new($"Step {Readable.Count(step)} fails: {cause}.");
}
