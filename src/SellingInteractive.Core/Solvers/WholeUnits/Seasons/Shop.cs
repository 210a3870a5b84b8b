namespace SellingInteractive.Solvers.WholeUnits.Seasons;

/// <summary>What a season is, whatever the prices.</summary>
/// <param name="Stocks">By product; null for one that cannot run out.</param>
/// <param name="Sizes">The sizes of party, rising.</param>
/// <param name="Customers">How many come.</param>
internal sealed record Shop(long?[] Stocks, long[] Sizes, long Customers);

/// <summary>A sample of the people who may come. A row is one choice that one of them makes.</summary>
/// <param name="Market">Each row's values, its budget for one unit, and the rules. Its stocks and its units mean nothing.</param>
/// <param name="SizeOfRow">An index into the shop's sizes.</param>
internal sealed record Visits(Market Market, int[] SizeOfRow);

/// <summary>By product, what a season comes to on average.</summary>
internal sealed record ExpectedSales(double[] Sold, double[] SellOutChances)
{
    public double Earnings(double[] margins) => Sold.Zip(margins, (sold, margin) => sold * margin).Sum();
}
