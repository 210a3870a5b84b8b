using System.Numerics;

namespace SellingInteractive.Checking.Revenue.Bounds;

/// <summary>
/// Bounds a domain with few undecided buyers, by giving each of them each option in turn. A buyer who takes an option likes it at least
/// as much as any other that they can afford, which lowers the top prices.
/// </summary>
/// <param name="group">The group.</param>
/// <param name="kinds">Narrowed down to the domain. They hold no more than <see cref="MostBuyers"/>.</param>
/// <param name="deadline">Throws when the time is up.</param>
internal sealed class Enumeration<T>(ScaledGroup<T> group, BuyerKinds<T> kinds, Action deadline)
    where T : struct, IBinaryInteger<T>
{
    public const int MostBuyers = 12;

    private readonly long[] _sold = [.. kinds.Settled];
    private readonly T _earningsStep = group.EarningsStep;
    private readonly int[] _buyers =
    [
        .. Enumerable.Range(0, kinds.Count).SelectMany(kind => Enumerable.Repeat(kind, (int)BuyersOf(kinds, kind))),
    ];

    public static bool Suits(BuyerKinds<T> kinds) => Enumerable.Range(0, kinds.Count).Sum(kind => BuyersOf(kinds, kind)) <= MostBuyers;

    /// <summary>True if no choices of the buyers from the next on earn more than the bound.</summary>
    public bool StaysWithin(T bound, Domain<T> domain, int next = 0)
    {
        deadline();
        if (domain.IsEmpty || Multiples.RoundDown(MostEarnings(domain, next), _earningsStep) <= bound)
        {
            return true;
        }

        if (next == _buyers.Length)
        {
            return false;
        }

        var kind = kinds[_buyers[next]];
        var holds = true;
        foreach (var option in kind.Options)
        {
            if (holds && Fits(kind, option))
            {
                _sold[option.Product] += kind.Units;
                holds = StaysWithin(bound, Choosing(domain, kind, option), next + 1);
                _sold[option.Product] -= kind.Units;
            }
        }

        return holds;
    }

    private static long BuyersOf(BuyerKinds<T> kinds, int kind) => kinds[kind].AllUnits / kinds[kind].Units;

    private static Domain<T> Choosing(Domain<T> domain, BuyerKind<T> kind, Option<T> chosen)
    {
        var part = domain.Copy();
        if (kind.Cap is { } cap)
        {
            part.Restrict(chosen.Product, 0, cap);
        }

        foreach (var (other, value) in kind.Options)
        {
            if (other != chosen.Product && kind.Affords(domain.Tops[other]))
            {
                part.Restrict(chosen.Product, other, checked(chosen.Value - value));
            }
        }

        return part;
    }

    private bool Fits(BuyerKind<T> kind, Option<T> option) => kind.Units <= group.Stocks[option.Product] - _sold[option.Product];

    private T MostEarnings(Domain<T> domain, int next)
    {
        var total = T.Zero;
        for (var product = 1; product < group.Size; product++)
        {
            var margin = checked(group.Allowed[product].AtOrBelow(domain.Tops[product]) - group.Costs[product]);
            total = checked(total + (margin * T.CreateChecked(_sold[product])));
        }

        foreach (var index in _buyers.AsSpan(next))
        {
            var kind = kinds[index];
            var sure = kind.SureSurplus(domain);
            var margin = T.Zero;
            foreach (var option in kind.Options)
            {
                var bid = T.Min(checked(option.Value - sure), domain.Tops[option.Product]);
                margin = Fits(kind, option) ? T.Max(margin, checked(T.Min(bid, kind.Cap ?? bid) - group.Costs[option.Product])) : margin;
            }

            total = checked(total + (margin * T.CreateChecked(kind.Units)));
        }

        return total;
    }
}
