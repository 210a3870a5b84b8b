using System.Numerics;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;

namespace SellingInteractive.Solvers.WholeUnits.Revenue.Heuristics;

/// <summary>
/// The buyers as <em>parties</em> that each choose as one, listed by the products that they want. Where stock is limited, a row of equal
/// buyers makes parties of 1, 2, 4 and so on, so that any number of them can move.
/// </summary>
internal sealed class Crowd<T>
    where T : struct, IBinaryInteger<T>
{
    public Crowd(ScaledGroup<T> market, BuyerRows<T> buyers)
    {
        Market = market;
        Buyers = buyers;
        var wanted = new long[market.Size];
        for (var row = 0; row < buyers.Count; row++)
        {
            foreach (var product in buyers.Products.AsSpan(buyers.Starts[row]..buyers.Starts[row + 1]))
            {
                wanted[product] += buyers.Amounts[row];
            }
        }

        IsScarce = wanted.Index().Any(product => product.Item > market.Stocks[product.Index]);
        Parties = [.. Enumerable.Range(0, buyers.Count).SelectMany(PartiesOf)];
        var bidders = Array.ConvertAll(wanted, _ => new List<Bidder<T>>());
        for (var party = 0; party < Parties.Length; party++)
        {
            for (var option = Parties[party].First + 1; option < Parties[party].End; option++)
            {
                bidders[buyers.Products[option]].Add(new Bidder<T>(party, buyers.Values[option]));
            }
        }

        Bidders = Array.ConvertAll(bidders, list => list.ToArray());
    }

    public ScaledGroup<T> Market { get; }

    /// <summary>Narrowed down to the first zone, in which all may buy nothing.</summary>
    public BuyerRows<T> Buyers { get; }

    public bool IsScarce { get; }

    public Party<T>[] Parties { get; }

    /// <summary>By product.</summary>
    public Bidder<T>[][] Bidders { get; }

    private IEnumerable<Party<T>> PartiesOf(int row)
    {
        var left = Buyers.Amounts[row];
        for (var units = IsScarce ? Buyers.Units[row] : left; left > 0; units *= 2)
        {
            units = Math.Min(units, left);
            left -= units;
            yield return new Party<T>(Buyers.Starts[row], Buyers.Starts[row + 1], units, Buyers.Caps[row]);
        }
    }
}

/// <summary>Its options are those of the rows from <paramref name="First"/> up to <paramref name="End"/>.</summary>
internal readonly record struct Party<T>(int First, int End, long Units, T Cap);

internal readonly record struct Bidder<T>(int Party, T Value);
