namespace SellingInteractive.Analysing;

/// <summary>The reasons for one solution. Each kind of market has its own, since its prices have other causes.</summary>
internal interface IExplainer
{
    Explanation Explain();

    IEnumerable<Reason> OfProduct(int product);

    IEnumerable<Reason> OfBuyer(int row);

    /// <summary>With <paramref name="options"/>, it also solves changed markets within their time limit.</summary>
    static IExplainer For(Solution solution, SolveOptions? options, CancellationToken cancellation)
    {
        var series = options is null ? null : new SolveSeries(options with { Method = Method.Exact }, cancellation);
        return solution.Market.WholeUnits ? new UnitExplainer(solution, series, cancellation) : new MarketExplainer(solution, series);
    }
}
