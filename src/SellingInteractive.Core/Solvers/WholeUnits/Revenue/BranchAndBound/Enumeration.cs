using System.Numerics;
using SellingInteractive.Proofs;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.BranchAndBound;

/// <summary>
/// Problem: close a domain that has few buyers and many products, where branching on prices would tell apart countless cases that are
/// all the same to the buyers. Promise: none. Cost: it gives each buyer each option in turn, which limits differences of prices, and
/// stops after a fixed number of tries.
/// </summary>
/// <param name="group">The group.</param>
/// <param name="kinds">Narrowed down to the domain.</param>
/// <param name="cutoff">The least earnings that would beat the best answer.</param>
/// <param name="tryPrices">Hears of prices that may do so, and may raise the cutoff.</param>
internal sealed class Enumeration<T>(ScaledGroup<T> group, BuyerKinds<T> kinds, Func<T> cutoff, Action<T[]> tryPrices)
    where T : struct, IBinaryInteger<T>
{
    private const int Nothing = ScaledGroup<T>.Nothing;
    private const int MostBuyers = 12;

    /// <summary>With fewer, branching on prices is as quick.</summary>
    private const int LeastProducts = 8;

    /// <summary>About a tenth of a second.</summary>
    private const long MostWork = 30_000_000;

    private readonly long[] _sold = [.. kinds.Settled];

    // Each buyer's kind.
    private readonly int[] _buyers =
    [
        .. Enumerable.Range(0, kinds.Count).SelectMany(kind => Enumerable.Repeat(kind, (int)(kinds.AllUnits[kind] / kinds.Units[kind]))),
    ];

    public long Work { get; private set; }

    public static bool Suits(ScaledGroup<T> group, BuyerKinds<T> kinds) =>
        group.Size > LeastProducts && Enumerable.Range(0, kinds.Count).Sum(kind => kinds.AllUnits[kind] / kinds.Units[kind]) <= MostBuyers;

    /// <summary>True if nothing in the domain reaches the cutoff, however the buyers from the next on choose.</summary>
    public bool Closes(Domain<T> domain, int next = 0)
    {
        Work += group.Size * group.Size;
        var bound = Bound(domain, next);
        if (bound >= cutoff() && next == _buyers.Length)
        {
            tryPrices([
                T.Zero,
                .. Enumerable.Range(1, group.Size - 1).Select(product => group.Allowed[product].Clamp(domain.Tops[product])),
            ]);
        }

        if (bound < cutoff())
        {
            return true;
        }

        if (next == _buyers.Length || Work > MostWork)
        {
            return false;
        }

        var kind = _buyers[next];
        for (var option = kinds.Starts[kind]; option < kinds.Starts[kind + 1]; option++)
        {
            var product = kinds.Products[option];
            _sold[product] += kinds.Units[kind];
            var isClosed =
                _sold[product] > group.Stocks[product] || Choosing(domain, kind, option) is not { } part || Closes(part, next + 1);
            _sold[product] -= kinds.Units[kind];
            if (!isClosed)
            {
                return false;
            }
        }

        return true;
    }

    // Null if the option is best nowhere in the domain.
    private Domain<T>? Choosing(Domain<T> domain, int kind, int option)
    {
        var part = domain.Copy();
        var product = kinds.Products[option];
        var isPossible = part.Restrict(new DifferenceLimit<T>(product, Nothing, kinds.Caps[kind]));
        for (var other = kinds.Starts[kind]; other < kinds.Starts[kind + 1] && isPossible; other++)
        {
            Work += group.Size;
            if (domain.Tops[kinds.Products[other]] <= kinds.Caps[kind])
            {
                isPossible = part.Restrict(
                    new DifferenceLimit<T>(product, kinds.Products[other], kinds.Values[option] - kinds.Values[other])
                );
            }
        }

        return isPossible ? part : null;
    }

    // What is sold pays its top price, and each later buyer their highest bid.
    private T Bound(Domain<T> domain, int next)
    {
        var total = T.Zero;
        for (var product = 1; product < group.Size; product++)
        {
            total += (group.Allowed[product].AtOrBelow(domain.Tops[product]) - group.Costs[product]).Times(_sold[product]);
        }

        foreach (var kind in _buyers.AsSpan(next))
        {
            var products = kinds.Products.AsSpan(kinds.Starts[kind]..kinds.Starts[kind + 1]);
            var values = kinds.Values.AsSpan(kinds.Starts[kind], products.Length);
            var sure = BuyerPresolve<T>.SureSurplus(products, values, domain.Tops, kinds.Caps[kind], group.HighestChokePrice);
            var margin = T.Zero;
            for (var option = 0; option < products.Length; option++)
            {
                var product = products[option];
                var bid = T.Min(T.Min(values[option] - sure, kinds.Caps[kind]), domain.Tops[product]);
                margin = _sold[product] + kinds.Units[kind] <= group.Stocks[product] ? T.Max(margin, bid - group.Costs[product]) : margin;
            }

            total += margin.Times(kinds.Units[kind]);
        }

        return total;
    }
}
