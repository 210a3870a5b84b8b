using System.Numerics;
using SellingInteractive.Proofs;
using SellingInteractive.Results;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue;

/// <summary>
/// Problem: the envy-free prices with the most revenue or profit from buyers of whole units. Promise: a true bound at any time, with
/// a valid answer unless a ceiling is in the way, and in the end the optimum for groups of up to 40 products. Cost: exponential at worst,
/// as the problem is NP-hard. Source: Guruswami et al. (2005) for the problem, and docs/revenue.md for the methods.
/// </summary>
internal static class RevenueSolver
{
    public static Answer Solve(Market market, RevenuePlan plan, Clock clock)
    {
        var searched = SearchedPrices.Above(market, plan.Floors?.Prices ?? market.LeastPrices);
        var unit = SearchUnit.Of(market, searched);
        return unit.Bits switch
        {
            < 63 => new RevenueSolver<long>(market, searched, unit, plan, clock).Solve(),
            < 127 => new RevenueSolver<Int128>(market, searched, unit, plan, clock).Solve(),
            _ => new RevenueSolver<BigInteger>(market, searched, unit, plan, clock).Solve(),
        };
    }
}

/// <summary>Gives the groups their turns, and decides how much evidence to keep.</summary>
internal sealed class RevenueSolver<T>(Market market, SearchedPrices searched, SearchUnit unit, RevenuePlan plan, Clock clock)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>About 250 MB. Evidence that grows past it is given up, unless a full proof is asked for.</summary>
    private const long MostAmountsWritten = 30_000_000;

    /// <summary>About 250 MB as well. The groups share them by their size.</summary>
    private const long MostLinks = 4_000_000;

    /// <summary>What the checker takes for each option that it looks at. So much time is kept back from the search.</summary>
    private const double SecondsToCheckAnOption = 80e-9;

    /// <summary>Whoever presses Stop wants an answer now, so evidence that takes longer to check is given up.</summary>
    private static readonly TimeSpan LongestCheckAfterStop = TimeSpan.FromSeconds(2);

    private readonly GroupScaler<T> _scaler = new(market, unit, searched);
    private RevenueSearch<T>[] _searches = [];
    private long _written;
    private long _toCheck;

    private bool HasEmptyGroup => Array.Exists(_searches, search => search.IsProven && !search.HasAnswer);

    public Answer Solve()
    {
        var parts = ProductGroups.Of(market);
        var wishes = parts.Sum(part => (long)part.Wishes);
        _toCheck = 2 * (wishes + market.BuyerCount);
        _searches = Array.ConvertAll(parts, part => Open(part, MostLinks * part.Wishes / Math.Max(1, wishes)));
        _written = _searches.Sum(search => search.Tree.Written);
        _toCheck += _searches.Sum(search => search.ToCheck);
        var open = _searches.Where(search => !search.IsProven).ToList();
        for (var turn = 0; turn < plan.MostTurns && open.Count > 0 && !HasEmptyGroup && !clock.Expired; turn++)
        {
            Report();
            foreach (var search in open.TakeWhile(_ => !clock.Expired))
            {
                TakeTurn(search);
            }

            open.RemoveAll(search => search.IsProven);
        }

        if (clock.IsStopped && !plan.FullProof && clock.Reserve > LongestCheckAfterStop)
        {
            Array.ForEach(_searches, search => search.Tree.Forget());
        }

        var answer = new AnswerBuilder(market);
        var hasPrices = Array.TrueForAll(_searches, search => search.HasAnswer);
        foreach (var (part, search) in hasPrices ? parts.Zip(_searches) : [])
        {
            answer.Add(part, search.Group, search.Tree.Best, _scaler);
        }

        var evidence = new RevenueEvidence(
            unit.Money,
            [.. parts.Zip(_searches, (part, search) => new GroupTree(part.Products, search.Steps()))]
        )
        {
            Rises = plan.Floors?.Rises ?? [],
            Tops = searched.Tops,
        };
        return new Answer(answer.Prices, answer.Allotment.Choices, evidence, null)
        {
            Splits = answer.Allotment.Splits,
            HasPrices = hasPrices,
            ReachedTimeLimit = open.Count > 0 && !HasEmptyGroup,
        };
    }

    private RevenueSearch<T> Open(ProductGroup part, long mostLinks)
    {
        var group = _scaler.Scale(part);
        return new RevenueSearch<T>(group, plan.Starts.Select(start => _scaler.Allowed(start.Prices, part, group)), plan, mostLinks, clock);
    }

    private void TakeTurn(RevenueSearch<T> search)
    {
        var tree = search.Tree;
        _written -= tree.Written;
        _toCheck -= search.ToCheck;
        search.TakeTurn();
        if (!plan.FullProof && _written + tree.Written > MostAmountsWritten)
        {
            tree.Forget();
        }

        _written += tree.Written;
        _toCheck += search.ToCheck;

        // A smaller reserve must not revive a search whose course the clock has already changed.
        if (!clock.Expired)
        {
            clock.Reserve = TimeSpan.FromSeconds(_toCheck * SecondsToCheckAnOption) + (plan.Floors?.CheckTime ?? TimeSpan.Zero);
        }
    }

    private void Report()
    {
        if (clock.IsWatched)
        {
            var earnings = _searches.Aggregate(T.Zero, (sum, search) => sum + search.Tree.Best.Earnings);
            var bound = _searches.Aggregate(T.Zero, (sum, search) => sum + search.Bound);
            double? found = Array.TrueForAll(_searches, search => search.HasAnswer) ? _scaler.ToMoney(earnings).ToDouble() : null;
            clock.Report("searching prices", found, _scaler.ToMoney(bound).ToDouble());
        }
    }
}
