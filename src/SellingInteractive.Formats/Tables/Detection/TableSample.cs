using SellingInteractive.Cells;
using SellingInteractive.Input;

namespace SellingInteractive.Tables.Detection;

internal enum CellKind
{
    Blank,
    Number,
    YesOrNo,

    /// <summary>A date or a time of day.</summary>
    Time,
    Text,
}

/// <summary>A row kept as text.</summary>
/// <param name="number">As a spreadsheet counts it.</param>
/// <param name="cells">Without padding.</param>
/// <param name="options">They may name words that stand for numbers.</param>
/// <param name="nameColumn">The column titled as that of the names, once the header is known.</param>
internal sealed class SampleRow(int number, string[] cells, ReadOptions? options = null, int nameColumn = -1)
{
    public int Number => number;

    public string[] Cells => cells;

    public CellKind[] Kinds => field ??= Array.ConvertAll(Cells, KindOf);

    public int Filled => Cells.Length - Cells.AsSpan().Count("");

    /// <summary>True when it holds a number, a yes or a no, which a title seldom is.</summary>
    public bool HasAnswers => Array.Exists(Cells, IsAnswer);

    /// <summary>What its name, or else its first words, call the row.</summary>
    public RowLabel Label => Labels.Of(this[LabelColumn]);

    public int LabelColumn => Kind(nameColumn) == CellKind.Text ? nameColumn : Array.IndexOf(Kinds, CellKind.Text);

    public string this[int column] => (uint)column < (uint)Cells.Length ? Cells[column] : "";

    public static SampleRow At(TableRows rows, ReadOptions? options = null)
    {
        var texts = new string[rows.Width];
        for (var column = 0; column < texts.Length; column++)
        {
            texts[column] = rows[column].ToString();
        }

        return new(rows.Number, texts, options);
    }

    public CellKind Kind(int column) => (uint)column < (uint)Cells.Length ? Kinds[column] : CellKind.Blank;

    public SampleRow NamedBy(int column) => new(number, cells, options, column);

    private static bool IsTime(string cell)
    {
        var hasMarks = cell.Contains(':') || cell.Count(mark => mark is '/' or '-' or '.') == 2;
        return char.IsAsciiDigit(cell[0]) && cell.Length is >= 5 and <= 40 && hasMarks && cell.Count(char.IsLetter) <= 6;
    }

    private bool IsAnswer(string cell) =>
        KindOf(cell) switch
        {
            CellKind.Number => true,
            CellKind.YesOrNo => cell.Length > 1 && cell is not ("No" or "no"),
            _ => false,
        };

    private CellKind KindOf(string cell) =>
        cell.Length == 0 ? CellKind.Blank
        : NumberSpelling.TryPlain(cell, '.', out _, out _) ? CellKind.Number
        : SurveyWords.PlaceIn(options?.Scale, cell) > 0 ? CellKind.Number
        : SurveyWords.PlaceIn(options?.Missing, cell) > 0 ? CellKind.Blank
        : cell is [>= 'a' and <= 'z', >= '0' and <= '9', ..] ? CellKind.Text
        : KindOfWords(cell);

    private static CellKind KindOfWords(string cell)
    {
        if (Vocabulary.IsBlank(cell) || SurveyWords.IsNoAnswer(cell))
        {
            return CellKind.Blank;
        }

        if (!cell.AsSpan().ContainsAnyInRange('0', '9'))
        {
            return Vocabulary.YesOrNo(cell) is null ? CellKind.Text : CellKind.YesOrNo;
        }

        var isNumber = NumberSpelling.Of(cell).IsNumber || SurveyWords.ScalePoint(cell) is not null;
        return isNumber ? CellKind.Number
            : IsTime(cell) ? CellKind.Time
            : CellKind.Text;
    }
}

/// <summary>The first rows of a table, which are the evidence for what its columns hold.</summary>
internal static class TableSample
{
    private const int FewestRows = 120;
    private const int MostCells = 4_000;

    public static List<SampleRow> Take(TableRows rows, ReadOptions? options = null)
    {
        var sample = new List<SampleRow>();
        rows.MoveTo(0);
        for (var cells = 0; (sample.Count < FewestRows || cells < MostCells) && rows.MoveNext(); cells += rows.Width)
        {
            sample.Add(SampleRow.At(rows, options));
        }

        return sample;
    }
}
