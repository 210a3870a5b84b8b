using System.Numerics;
using System.Runtime.InteropServices;

namespace SellingInteractive.Checking.Proofs.Zones;

/// <summary>The kinds of buyer who have a choice in a zone, in the order of the first buyer of each, and what all others take.</summary>
internal sealed class Undecided<T>
    where T : struct, IBinaryInteger<T>
{
    /// <param name="settled">By product, the units that are settled already.</param>
    /// <param name="buyers">Kinds, which may repeat, with their units.</param>
    public Undecided(long[] settled, IEnumerable<(BuyerKind<T> Kind, long Units)> buyers)
    {
        Settled = [.. settled];
        Dictionary<BuyerKind<T>, int> places = [];
        foreach (var (kind, units) in buyers)
        {
            if (kind.Options.Length == 1)
            {
                Settled[kind.Options[0].Product] += units;
                continue;
            }

            ref var place = ref CollectionsMarshal.GetValueRefOrAddDefault(places, kind, out var isKnown);
            if (!isKnown)
            {
                place = Kinds.Count;
                Kinds.Add((kind, 0));
            }

            CollectionsMarshal.AsSpan(Kinds)[place].Units += units;
        }
    }

    public List<(BuyerKind<T> Kind, long Units)> Kinds { get; } = [];

    /// <summary>By product, the units of those who have no other option.</summary>
    public long[] Settled { get; }

    /// <summary>For a zone within the one that these are for.</summary>
    public Undecided<T> Within(Region<T> zone)
    {
        var scratch = new Option<T>[Settled.Length];
        return new Undecided<T>(Settled, Kinds.Select(entry => (entry.Kind.Within(zone, scratch), entry.Units)));
    }

    /// <summary>The units of the undecided who have this option.</summary>
    public long Wanting(int product) =>
        Kinds.Where(entry => entry.Kind.Options.Any(option => option.Product == product)).Sum(entry => entry.Units);

    /// <summary>The units of those who have no option outside the products.</summary>
    public long Confined(HashSet<int> products) =>
        products.Sum(product => Settled[product])
        + Kinds.Where(entry => entry.Kind.Options.All(option => products.Contains(option.Product))).Sum(entry => entry.Units);
}
