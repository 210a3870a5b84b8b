using SellingInteractive.Input;

namespace SellingInteractive.Tables.Detection;

/// <summary>What one column of the sampled rows holds.</summary>
internal sealed class ColumnProfile
{
    public const int MostScalePoints = 11;

    private readonly List<SampleRow> _rows;
    private readonly int _column;
    private readonly bool _holdsNames;
    private readonly int[] _counts = new int[(int)CellKind.Text + 1];

    /// <summary>In a column that holds names, words such as Nan, None and Yes are names like any other.</summary>
    public ColumnProfile(List<SampleRow> rows, int column, bool holdsNames = false)
    {
        _rows = rows;
        _column = column;
        _holdsNames = holdsNames;
        foreach (var row in rows)
        {
            _counts[(int)KindIn(row)]++;
        }

        // Among other names, x and y are names too.
        if (
            Count(CellKind.YesOrNo) > 0
            && Texts
                .Where(cell => cell.Length == 1 && char.IsLetter(cell[0]))
                .Distinct(StringComparer.OrdinalIgnoreCase)
                .CountBy(cell => Vocabulary.YesOrNo(cell) ?? true)
                .Any(letters => letters.Value > 1 || Count(CellKind.Text) > 0)
        )
        {
            (_counts[(int)CellKind.Text], _counts[(int)CellKind.YesOrNo]) = (Count(CellKind.Text) + Count(CellKind.YesOrNo), 0);
        }
    }

    public int Filled => _rows.Count - Count(CellKind.Blank);

    public bool IsEmpty => Filled == 0;

    /// <summary>Half will do, since some cells may be faulty.</summary>
    public bool IsNumeric => !IsEmpty && 2 * Count(CellKind.Number) >= Filled;

    public bool IsText => 2 * (Count(CellKind.Text) + Count(CellKind.Time)) > Filled;

    public bool IsYesOrNo =>
        Count(CellKind.YesOrNo) > 0
        && !IsText
        && _rows.TrueForAll(row => row.Kind(_column) != CellKind.Number || row[_column] is "0" or "1");

    /// <summary>Dates, times, or the seconds or milliseconds since 1970.</summary>
    public bool IsTime =>
        2 * Count(CellKind.Time) > Filled
        || (IsWhole && Texts.All(cell => cell is ['8' or '9', ..] and { Length: 9 } or ['1', ..] and { Length: 10 or 13 }));

    public bool IsWhole => !IsEmpty && Texts.All(cell => Whole(cell) is not null);

    /// <summary>True for a few words and no number, as the answers on a scale from "Poor" to "Very good" are.</summary>
    public bool IsWorded =>
        Filled > 1 && IsText && WithDigits == 0 && Distinct <= MostScalePoints && Texts.All(cell => cell.Any(char.IsLetter));

    public int WithDigits => Texts.Count(cell => cell.AsSpan().ContainsAnyInRange('0', '9'));

    public IEnumerable<string> Texts => _rows.Where(row => KindIn(row) != CellKind.Blank).Select(row => row[_column]);

    /// <summary>What the cells hold, were they lists.</summary>
    public IEnumerable<string> Items =>
        Texts.SelectMany(cell => cell.Split([',', ';', '|', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries));

    /// <summary>True for ticked boxes: several items to a cell, which come back in other rows.</summary>
    public bool IsList => Items.Count() > Filled && 5 * Items.Distinct().Count() <= 4 * Items.Count();

    public int Distinct => field > 0 ? field : field = Texts.Distinct(StringComparer.OrdinalIgnoreCase).Count();

    public bool Repeats => Distinct < Filled;

    public bool RepeatsOften => Distinct <= Filled * 0.9;

    public double Greatest =>
        Texts
            .Select(cell => NumberSpelling.Of(cell))
            .Select(number => (number.WithPoint ?? number.WithComma)?.ToDouble() ?? 0)
            .Append(0)
            .Max();

    public static long? Whole(string cell) =>
        NumberSpelling.TryPlain(
            cell.EndsWith(".0", StringComparison.Ordinal) ? cell.AsSpan()[..^2] : cell.AsSpan().TrimEnd('.'),
            '.',
            out var digits,
            out var exponent
        )
        && exponent == 0
            ? digits
        : NumberSpelling.Of(cell) is { Currency: null, WithPoint: { Sign: >= 0, Denominator.IsOne: true } number } && number < long.MaxValue
            ? (long)number.Numerator
        : null;

    /// <summary>True for one text, or one number in two spellings.</summary>
    public static bool AreSame(string cell, string other) =>
        cell == other
        || (NumberSpelling.Of(cell), NumberSpelling.Of(other)) is ({ IsNumber: true } one, var two)
            && (
                (one.WithPoint is not null && one.WithPoint == two.WithPoint)
                || (one.WithComma is not null && one.WithComma == two.WithComma)
            );

    public static bool CountsUp(IEnumerable<string> cells) =>
        cells.Select(Whole).ToList() is [not null, _, ..] numbers
        && numbers.Zip(numbers.Skip(1)).All(pair => pair.First + 1 == pair.Second);

    /// <summary>A ticked box may be exported as its own label.</summary>
    public bool AllSay(string label) => Texts.All(cell => cell.Equals(label, StringComparison.OrdinalIgnoreCase));

    public int Count(CellKind kind) => _counts[(int)kind];

    private CellKind KindIn(SampleRow row) =>
        _holdsNames
        && row[_column] != ""
        && (row.Kind(_column) is CellKind.Blank or CellKind.YesOrNo || SurveyWords.ScalePoint(row[_column]) is not null)
            ? CellKind.Text
            : row.Kind(_column);
}
