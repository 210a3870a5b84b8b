using SellingInteractive.Cells;
using SellingInteractive.Input;

namespace SellingInteractive.Tables.Detection;

/// <summary>The titles of a table, which may take several rows or none.</summary>
internal sealed record Header(int Row, int LastRow, string[] Cells)
{
    private const int RowsSearched = 100;

    /// <summary>Other titles that options may use for the columns, such as a survey's Q1 and Q2.</summary>
    public string[] Codes { get; init; } = [];

    /// <summary>What was inferred about it, as a sentence.</summary>
    public string? Remark { get; init; }

    public bool IsMissing => LastRow < Row;

    /// <summary>Null for a table with no rows.</summary>
    public static Header? Find(TableRows rows, List<SampleRow> sample, ReadOptions options, ProductList given)
    {
        if (sample.Count == 0)
        {
            return null;
        }

        var searched = sample.GetRange(0, Math.Min(sample.Count, RowsSearched));
        var scores = searched.ConvertAll(row => Titles.Score(row.Cells, options));
        var best = scores.Max();
        var titled = best > 0 ? scores.IndexOf(best) : -1;
        var at = titled == 0 && best > FileLimits.Columns ? 0 : Choose(searched, titled, FirstFull(searched), options);
        at -= at > 0 && SharesTitles(sample[at - 1], sample[at]) ? 1 : 0;
        var (row, below) = (sample[at], sample[(at + 1)..]);
        if (at != titled && IsData(row, below, given))
        {
            var titles = Enumerable
                .Range(0, sample.Max(each => each.Cells.Length))
                .Select(column => below.Exists(each => each[column].Length > 0) ? rows.ColumnName(column) : "");
            return new(row.Number, row.Number - 1, [.. titles])
            {
                Remark = $"the table has no header, so {rows.RowName(row.Number)} was read as data",
            };
        }

        var header = new Header(row.Number, row.Number, row.Cells)
        {
            Codes = at > 0 && HasCodes(sample[at - 1].Cells) ? sample[at - 1].Cells : [],
        };
        bool MayHoldTitles() => below.Count > 1 && (!below[0].HasAnswers || IsImportRow(below[0]) || IsImportRow(below[1]));
        while (MayHoldTitles() && header.LastRow < row.Number + 3 && header.GoesOnIn(below[0], below[1..]))
        {
            header = header.Joined(below[0]) with { Remark = $"the titles go on to {rows.RowName(below[0].Number)}" };
            below.RemoveAt(0);
        }

        // A sheet's rows end with their last filled cell.
        if (rows.Separator is null)
        {
            var columns = Enumerable.Range(0, sample.Max(each => each.Cells.Length));
            return header with { Cells = [.. columns.Select(column => header.Cells.ElementAtOrDefault(column) ?? "")] };
        }

        var isShort = below is [var next, ..] && next.Cells.Length > header.Cells.Length;
        return isShort && header.LacksFirstTitle(below, rows.Separator == ',')
            ? header with
            {
                Cells = ["", .. header.Cells],
                Remark = "the header has one cell fewer than each row, so the first column was taken to have no title",
            }
            : header;
    }

    /// <summary>The fullest row without numbers, unless a row of numbers as full comes before it.</summary>
    private static int FirstFull(List<SampleRow> rows)
    {
        var most = rows.Max(row => row.Filled);
        var wordy = rows.Index()
            .Where(row => !row.Item.HasAnswers)
            .OrderByDescending(row => row.Item.Filled)
            .Select(row => row.Index)
            .FirstOrDefault(-1);
        var isOutdone =
            wordy < 0
            || 2 * rows[wordy].Filled < most
            || rows[..wordy]
                .Exists(row => row.HasAnswers && row.Filled >= rows[wordy].Filled - 1 && row.Filled > 2 && row.Label != RowLabel.Supply);

        if (isOutdone)
        {
            return rows.FindIndex(row =>
                row.Filled >= Math.Max(most - 1, Math.Min(most, 2)) && (row.Label != RowLabel.Supply || row.Filled == most)
            );
        }

        // With nothing but words, a header with an empty corner is one cell short of the rows beneath.
        bool LacksOnlyCorner(SampleRow above) => above[0] == "" && above.Filled == rows[wordy].Filled - 1 && above.Filled > 1;
        return wordy > 0 && LacksOnlyCorner(rows[wordy - 1]) && !rows.Exists(row => row.HasAnswers) ? wordy - 1 : wordy;
    }

    // The word "budget" may also be in a line above the table, or in a cell of its data. A real title has numbers beneath.
    private static int Choose(List<SampleRow> rows, int titled, int full, ReadOptions options)
    {
        if (titled < 0 || titled == full)
        {
            return full;
        }

        if (rows.ElementAtOrDefault(titled + 1) is { } next && IsImportRow(next))
        {
            return titled;
        }

        var row = rows[titled];
        var below = rows[(titled + 1)..].FindAll(each => !IsImportRow(each));
        var column = Array.FindIndex(row.Cells, cell =>
            Titles.Match(cell, options.BudgetColumn) || Titles.RoleOf(cell) is TitleRole.Budget or TitleRole.Value
        );
        var columns =
            column >= 0
                ? [column]
                : row.Cells.Index().Where(cell => Titles.RoleOf(cell.Item) == TitleRole.LikeBudget).Select(cell => cell.Index);
        var hasNumbers = columns
            .Select(each => new ColumnProfile(below, each))
            .Any(budgets => budgets.IsNumeric || (budgets.IsEmpty && !row.HasAnswers));
        var isCaption =
            full > titled
            && rows[full].Filled > row.Filled
            && Titles.Score(row.Cells, options) < FileLimits.Columns
            && !rows[(titled + 1)..(full + 1)].Exists(each => each.HasAnswers);
        return
            isCaption
            || (
                !hasNumbers
                && (row.HasAnswers || full > titled)
                && Titles.Score(row.Cells, options) < FileLimits.Columns + (full < titled ? FileLimits.Columns : 0)
            )
            ? full
            : titled;
    }

    /// <summary>True for a first row that has numbers wherever the others do, and is no list of numbered products.</summary>
    private static bool IsData(SampleRow row, List<SampleRow> below, ProductList given)
    {
        var columns = Enumerable.Range(0, row.Cells.Length).ToList();
        var numeric = columns.FindAll(column => new ColumnProfile(below, column).IsNumeric);
        if (
            numeric.Count == 0
            || row[0] == ""
            || numeric.Exists(column => row.Kind(column) is not (CellKind.Number or CellKind.Blank))
            || !row.HasAnswers
        )
        {
            return false;
        }

        if (columns.Exists(column => row.Kind(column) == CellKind.Text && below.Exists(other => other[column] == row[column])))
        {
            return true;
        }

        var isTitled =
            row.Cells.Any(cell => given.IndexOf(cell) >= 0 || Vocabulary.HintOf(cell) != Hint.None)
            || below.Exists(other => other.Label == RowLabel.Supply);
        var numbers = numeric.ConvertAll(column => ColumnProfile.Whole(row[column]));
        var seen = below.SelectMany(other => numeric.Select(column => ColumnProfile.Whole(other[column]))).Max();
        var rise = numbers.Zip(numbers.Skip(1)).All(pair => pair.First < pair.Second);
        var countUp = numbers.Count > 1 && numbers.Zip(numbers.Skip(1)).All(pair => pair.First + 1 == pair.Second);
        return !isTitled && !countUp && !(rise && numbers[0] > seen);
    }

    /// <summary>True where the upper row has the questions, and the lower one their choices with gaps for the rest.</summary>
    private static bool SharesTitles(SampleRow upper, SampleRow lower) =>
        upper.Number + 1 == lower.Number
        && upper.Filled > 1
        && !upper.HasAnswers
        && upper[0] != ""
        && lower[0] == ""
        && Array.Exists(lower.Cells, IsPlaceholder);

    private static bool IsPlaceholder(string cell) => cell is "Response" or "Open-Ended Response";

    private static bool IsImportRow(SampleRow row) =>
        Array.Exists(row.Cells, cell => cell.StartsWith('{') && cell.Contains("ImportId", StringComparison.Ordinal))
        && !row.Kinds.Contains(CellKind.Number);

    private static bool IsCode(string title) => title is ['Q' or 'V', >= '0' and <= '9', ..] or ['Q', 'I', 'D', ..];

    private static bool HasCodes(string[] titles) => Array.Exists(titles, IsCode);

    private bool GoesOnIn(SampleRow row, List<SampleRow> below)
    {
        if (IsImportRow(row) || (row[0] == "" && Array.Exists(row.Cells, IsPlaceholder)) || (Codes.Length == 0 && IsImportRow(below[0])))
        {
            return true;
        }

        // A pivot table names its rows on a line of their own.
        if (row.Filled == 1 && row[0].Length > 0)
        {
            return Vocabulary.HintOf(row[0]) == Hint.Buyer && Vocabulary.HintOf(Cells[0]) != Hint.Buyer;
        }

        var worded = Enumerable
            .Range(0, row.Cells.Length)
            .Where(column => row.Kind(column) == CellKind.Text && row.Label == RowLabel.Buyer && new ColumnProfile(below, column).IsNumeric)
            .ToList();
        return worded.Exists(column =>
            column >= Cells.Length || Cells[column] == "" || IsCode(Cells[column]) || Cells.AsSpan().Count(Cells[column]) > 1
        );
    }

    // A question over several columns stands in the first or in each, with each column's own words beneath.
    private Header Joined(SampleRow row)
    {
        if (IsImportRow(row))
        {
            return this with { LastRow = row.Number };
        }

        var cells = new string[Math.Max(Cells.Length, row.Cells.Length)];
        var question = "";
        var hasCodes = HasCodes(Cells);
        for (var column = 0; column < cells.Length; column++)
        {
            var upper = Cells.ElementAtOrDefault(column) ?? "";
            var lower = row[column];
            question = upper == "" ? question : upper;
            var isShared =
                question != ""
                && (
                    upper == ""
                    || (column + 1 < cells.Length && row[column + 1] != "" && (Cells.ElementAtOrDefault(column + 1) ?? "") == "")
                    || Cells.AsSpan().Count(upper) > 1
                );
            cells[column] =
                lower == "" || IsPlaceholder(lower) ? upper
                : isShared && !hasCodes && row.Filled > 1 ? $"{question} [{lower}]"
                : lower;
        }

        return this with
        {
            LastRow = row.Number,
            Cells = cells,
            Codes = hasCodes ? Cells : Codes,
        };
    }

    /// <summary>As R writes a table with row names. Between commas, only a counter tells that from an unquoted 1,200.</summary>
    private bool LacksFirstTitle(List<SampleRow> below, bool hasCommas)
    {
        if (
            Cells[0] == ""
            || !below.TrueForAll(row => row.Cells.Length == Cells.Length + 1)
            || below.TrueForAll(row => row.Cells[^1] == "")
            || Titles.RoleOf(Cells[^1]) is TitleRole.Preference
        )
        {
            return false;
        }

        var first = new ColumnProfile(below, 0);
        var hint = Vocabulary.HintOf(Cells[0]);
        var isCounter = first.IsWhole && new ColumnProfile(below, 1).IsText;
        return !first.Repeats
            && (isCounter || (first.IsText && hint != Hint.Buyer && (!hasCommas || hint == Hint.Budget)) || (!hasCommas && first.IsWhole));
    }
}
