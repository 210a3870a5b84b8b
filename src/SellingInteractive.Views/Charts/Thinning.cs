namespace SellingInteractive.Charts;

internal static class Thinning
{
    /// <summary>At most <paramref name="most"/> items at even distances, with the first and the last.</summary>
    public static IReadOnlyList<T> Evenly<T>(IReadOnlyList<T> items, int most) =>
        items.Count <= most
            ? items
            : [.. Enumerable.Range(0, most).Select(index => items[(int)((long)index * (items.Count - 1) / (most - 1))])];

    /// <summary>
    /// The same picks every time: one from each equal stretch, at a place that keeps out of step with patterns in the data.
    /// </summary>
    public static IEnumerable<T> Sample<T>(IReadOnlyList<T> items, int most) =>
        items.Count <= most
            ? items
            : Enumerable
                .Range(0, most)
                .Select(index =>
                {
                    var start = (long)index * items.Count / most;
                    var end = (index + 1L) * items.Count / most;
                    return items[(int)(start + ((index * 2654435761L >> 8) % (end - start)))];
                });
}
