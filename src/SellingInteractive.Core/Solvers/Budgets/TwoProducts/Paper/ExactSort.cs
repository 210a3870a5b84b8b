using SellingInteractive.Numbers;

namespace SellingInteractive.Solvers.Budgets.TwoProducts.Paper;

/// <summary>Sorts rows by an exact order at nearly the cost of sorting doubles.</summary>
internal static class ExactSort
{
    public delegate void RunAction(int start, int length);

    /// <summary>
    /// Sorts upwards. <paramref name="near"/> is the exact key to within a few roundings. Calls <paramref name="onEqual"/> for each
    /// run of equal keys.
    /// </summary>
    public static void Sort(Span<int> rows, Func<int, double> near, Comparison<int> exact, RunAction? onEqual = null)
    {
        var keys = new double[rows.Length];
        for (var i = 0; i < rows.Length; i++)
        {
            keys[i] = near(rows[i]);
        }

        keys.AsSpan().Sort(rows);
        for (int start = 0, end; start < rows.Length; start = end)
        {
            var allEqual = true;
            for (end = start + 1; end < rows.Length && Filter.Compare(keys[end - 1], keys[end]) == 0; end++)
            {
                allEqual = allEqual && exact(rows[start], rows[end]) == 0;
            }

            if (allEqual)
            {
                onEqual?.Invoke(start, end - start);
                continue;
            }

            rows[start..end].Sort(exact);
            for (int first = start, next = start + 1; next <= end; next++)
            {
                if (next == end || exact(rows[first], rows[next]) != 0)
                {
                    onEqual?.Invoke(first, next - first);
                    first = next;
                }
            }
        }
    }

    public static void ByBudget(Span<int> rows, Column budgets)
    {
        if (rows.Length > 1)
        {
            Sort(rows, budgets.Near, budgets.Compare);
        }
    }
}
