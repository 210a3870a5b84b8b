using System.Numerics;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Heuristics;

/// <summary>
/// The buyers as <em>cohorts</em> that each choose as one, listed by the products that they want. Where stock is limited, a kind of equal
/// buyers makes cohorts of 1, 2, 4 and so on, so that any number of them can move.
/// </summary>
internal sealed class Cohorts<T>
    where T : struct, IBinaryInteger<T>
{
    public Cohorts(ScaledGroup<T> group, BuyerKinds<T> buyers)
    {
        Group = group;
        Buyers = buyers;
        var wanted = new long[group.Size];
        for (var kind = 0; kind < buyers.Count; kind++)
        {
            foreach (var product in buyers.Products.AsSpan(buyers.Starts[kind]..buyers.Starts[kind + 1]))
            {
                wanted[product] += buyers.AllUnits[kind];
            }
        }

        IsScarce = wanted.Index().Any(product => product.Item > group.Stocks[product.Index]);
        All = [.. Enumerable.Range(0, buyers.Count).SelectMany(CohortsOf)];
        var bidders = Array.ConvertAll(wanted, _ => new List<Bidder<T>>());
        for (var cohort = 0; cohort < All.Length; cohort++)
        {
            for (var option = All[cohort].First + 1; option < All[cohort].End; option++)
            {
                bidders[buyers.Products[option]].Add(new Bidder<T>(cohort, buyers.Values[option]));
            }
        }

        Bidders = Array.ConvertAll(bidders, list => list.ToArray());
    }

    public ScaledGroup<T> Group { get; }

    /// <summary>Narrowed down to the root domain, in which all may buy nothing.</summary>
    public BuyerKinds<T> Buyers { get; }

    public bool IsScarce { get; }

    public Cohort<T>[] All { get; }

    /// <summary>By product.</summary>
    public Bidder<T>[][] Bidders { get; }

    private IEnumerable<Cohort<T>> CohortsOf(int kind)
    {
        var left = Buyers.AllUnits[kind];
        for (var units = IsScarce ? Buyers.Units[kind] : left; left > 0; units *= 2)
        {
            units = Math.Min(units, left);
            left -= units;
            yield return new Cohort<T>(Buyers.Starts[kind], Buyers.Starts[kind + 1], units, Buyers.Caps[kind]);
        }
    }
}

/// <summary>Its options are those of its kind, from <paramref name="First"/> up to <paramref name="End"/>.</summary>
internal readonly record struct Cohort<T>(int First, int End, long Units, T Cap);

internal readonly record struct Bidder<T>(int Cohort, T Value);
