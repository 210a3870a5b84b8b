using System.Numerics;
using SellingInteractive.Proofs;
using SellingInteractive.Results;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue;

/// <summary>
/// Problem: the envy-free prices with the most revenue or profit from buyers of whole units. Promise: a valid answer and a true bound at
/// any time, and in the end the optimum for groups of up to 40 products. Cost: exponential at worst, as the problem is NP-hard. Source:
/// Guruswami et al. (2005) for the problem, and docs/revenue.md for the methods.
/// </summary>
internal static class RevenueSolver
{
    public static Answer Solve(Market market, bool fullProof, Clock clock, BoundChoice bounds = BoundChoice.Suited)
    {
        var unit = SearchUnit.Of(market);
        return unit.Bits switch
        {
            < 63 => new RevenueSolver<long>(market, unit, fullProof, clock).Solve(bounds),
            < 127 => new RevenueSolver<Int128>(market, unit, fullProof, clock).Solve(bounds),
            _ => new RevenueSolver<BigInteger>(market, unit, fullProof, clock).Solve(bounds),
        };
    }
}

/// <summary>Gives the groups their turns, and decides how much evidence to keep.</summary>
internal sealed class RevenueSolver<T>(Market market, SearchUnit unit, bool fullProof, Clock clock)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>About 250 MB. Evidence that grows past it is given up, unless a full proof is asked for.</summary>
    private const long MostAmountsWritten = 30_000_000;

    /// <summary>About 250 MB as well. The groups share them by their size.</summary>
    private const long MostLinks = 4_000_000;

    /// <summary>What the checker takes for each option that it looks at. So much time is kept back from the search.</summary>
    private const double SecondsToCheckAnOption = 150e-9;

    /// <summary>Whoever presses Stop wants an answer now, so evidence that takes longer to check is given up.</summary>
    private static readonly TimeSpan LongestCheckAfterStop = TimeSpan.FromSeconds(2);

    private readonly GroupScaler<T> _scaler = new(market, unit);
    private RevenueSearch<T>[] _groups = [];
    private long _written;
    private long _toCheck;

    public Answer Solve(BoundChoice bounds)
    {
        var parts = ProductGroups.Of(market);
        var wishes = parts.Sum(part => (long)part.Wishes);
        _toCheck = 2 * (wishes + market.BuyerCount);
        _groups = Array.ConvertAll(parts, part => new RevenueSearch<T>(
            _scaler.Scale(part),
            bounds,
            MostLinks * part.Wishes / Math.Max(1, wishes),
            clock
        ));
        _written = _groups.Sum(group => group.Tree.Written);
        _toCheck += _groups.Sum(group => group.ToCheck);
        var open = _groups.Where(group => !group.IsProven).ToList();
        while (open.Count > 0 && !clock.Expired)
        {
            Report();
            foreach (var group in open.TakeWhile(_ => !clock.Expired))
            {
                TakeTurn(group);
            }

            open.RemoveAll(group => group.IsProven);
        }

        if (clock.IsStopped && !fullProof && clock.Reserve > LongestCheckAfterStop)
        {
            Array.ForEach(_groups, group => group.Tree.Forget());
        }

        var answer = new AnswerBuilder(market);
        foreach (var (part, group) in parts.Zip(_groups))
        {
            answer.Add(part, group.Group, group.Tree.Best, _scaler);
        }

        var evidence = new RevenueEvidence(
            unit.Money,
            [.. parts.Zip(_groups, (part, group) => new GroupTree(part.Products, group.Steps()))]
        );
        return new Answer(answer.Prices, answer.Allotment.Choices, evidence, null)
        {
            Splits = answer.Allotment.Splits,
            ReachedTimeLimit = open.Count > 0,
        };
    }

    private void TakeTurn(RevenueSearch<T> group)
    {
        var tree = group.Tree;
        _written -= tree.Written;
        _toCheck -= group.ToCheck;
        group.TakeTurn();
        if (!fullProof && _written + tree.Written > MostAmountsWritten)
        {
            tree.Forget();
        }

        _written += tree.Written;
        _toCheck += group.ToCheck;

        // A smaller reserve must not revive a search whose course the clock has already changed.
        if (!clock.Expired)
        {
            clock.Reserve = TimeSpan.FromSeconds(_toCheck * SecondsToCheckAnOption);
        }
    }

    private void Report()
    {
        if (clock.IsWatched)
        {
            var earnings = _groups.Aggregate(T.Zero, (sum, group) => sum + group.Tree.Best.Earnings);
            var bound = _groups.Aggregate(T.Zero, (sum, group) => sum + group.Bound);
            clock.Report("searching prices", _scaler.ToMoney(earnings).ToDouble(), _scaler.ToMoney(bound).ToDouble());
        }
    }
}
