using SellingInteractive.Input;
using SellingInteractive.Tables.Detection;

namespace SellingInteractive.Tables.Planning;

/// <summary>
/// Finds columns of row numbers. A counter runs through the supply row too, where a product's supply would break the run.
/// </summary>
internal static class RowCounters
{
    public static Plan Find(Plan plan)
    {
        if (plan.IsExact)
        {
            return plan;
        }

        var lastKnown = Math.Max(plan.Names?.Index ?? 0, plan.Budgets?.Index ?? 0);
        bool IsSuspect(ColumnFacts column) =>
            column.Index == 0 || column.Index < lastKnown || IsTitledSo(column) || plan.Facts.SupplyRow?[column.Index] == "0";
        foreach (var column in plan.Open(column => column.IsTitled && IsSuspect(column) && !column.IsGiven))
        {
            var isEscaped = plan.Facts.Header.Cells[column.Index][0] == '\'';
            var isOnlyProduct = column.HasSupply && plan.Open(other => other.HasSupply).Count == 1;
            if (!isEscaped && !isOnlyProduct && Reason(plan, column, column.Index < lastKnown) is { } reason)
            {
                plan = plan.Guess(column, ColumnRole.RowNumbers, reason);
            }
        }

        return plan;
    }

    public static bool IsTitledSo(ColumnFacts column) => column.Hint is Hint.Counter or Hint.FrameIndex;

    private static string? Reason(Plan plan, ColumnFacts column, bool isLeft)
    {
        // No product is called "Unnamed: 0", so a gap in such a first column changes nothing.
        var isFrames = column is { Hint: Hint.FrameIndex, Index: 0 } && column.Title.Any(char.IsAsciiDigit);
        if (!isFrames && !column.IsFilled)
        {
            return null;
        }

        var cells = plan
            .Facts.Body.ConvertAll(row => row[column.Index])
            .FindAll(cell => cell != "" && Labels.Of(cell) == RowLabel.Buyer && (!isFrames || NumberSpelling.Of(cell).IsNumber));
        if (ColumnProfile.CountsUp(cells))
        {
            return cells.Count >= ShortestRun(column, isLeft) ? "it counts up by one" : null;
        }

        var isBroken = IsBrokenCounter(plan, column, isLeft, cells.ConvertAll(ColumnProfile.Whole));
        return isBroken ? "its title suggests them, and no number in it repeats" : null;
    }

    /// <summary>How many numbers must count up before chance is unlikely.</summary>
    private static int ShortestRun(ColumnFacts column, bool isLeft) =>
        IsTitledSo(column) ? (isLeft ? 2 : 3)
        : isLeft ? (column.Index == 0 ? 3 : 4)
        : 5;

    /// <summary>True for row numbers that filtering or sorting has left with gaps or out of order.</summary>
    private static bool IsBrokenCounter(Plan plan, ColumnFacts column, bool isLeft, List<long?> numbers)
    {
        if (numbers.Count < 2 || numbers.Contains(null) || numbers.Distinct().Count() < numbers.Count)
        {
            return false;
        }

        var standsFirst = isLeft || column.Index == 0;
        if (column.Hint == Hint.FrameIndex)
        {
            var followsNumbers = plan.Open(other => other.Index < column.Index && other.IsTitled && other.Cells.IsNumeric).Count > 0;
            var isNumbered = column.Title.Any(char.IsAsciiDigit) && (isLeft || !column.HasSupply);
            return isNumbered || (standsFirst && !char.IsUpper(column.Title[0]) && !followsNumbers);
        }

        var isFilteredOrSorted = numbers.SequenceEqual(numbers.Order()) || numbers.Max() - numbers.Min() == numbers.Count - 1;
        return column.Hint == Hint.Counter && standsFirst && numbers.Count >= 4 && isFilteredOrSorted;
    }
}
