namespace SellingInteractive.Results;

/// <summary>Divides a time limit between a search and the views of its result, which try other prices.</summary>
internal static class ViewTimes
{
    /// <summary>The search gets so many times as long as one view.</summary>
    private const int SearchShares = 9;

    private static readonly TimeSpan Shortest = TimeSpan.FromSeconds(0.05);
    private static readonly TimeSpan Longest = TimeSpan.FromSeconds(1);

    /// <summary>For one view, after a search with this limit.</summary>
    public static TimeSpan After(TimeSpan searchLimit) =>
        searchLimit < TimeSpan.Zero
            ? Longest
            : TimeSpan.FromTicks(Math.Clamp(searchLimit.Ticks / SearchShares, Shortest.Ticks, Longest.Ticks));

    /// <summary>What is left for the search, if the limit must cover so many views as well.</summary>
    public static TimeSpan ForSearch(TimeSpan limit, int views) =>
        limit < TimeSpan.Zero ? limit : limit - (views * TimeSpan.FromTicks(Math.Min(limit.Ticks / (SearchShares + views), Longest.Ticks)));
}
