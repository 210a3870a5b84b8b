using SellingInteractive.Analysing;
using SellingInteractive.Documents;

namespace SellingInteractive.Charts;

/// <summary>Two wanted products of a solution, for the charts that show a pair.</summary>
internal sealed record ProductPair(Solution Solution, int First, int Second)
{
    public Rational Ratio => Solution.Products[First].Price / Solution.Products[Second].Price;

    /// <summary>True when the market has no other wanted product.</summary>
    public bool IsWholeMarket => Solution.Market.Wanted().Count == 2;

    public string Name(int product) => Label.Short(Solution.Products[product].Name);
}
