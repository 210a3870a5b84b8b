using SellingInteractive.Cells;
using SellingInteractive.Input;

namespace SellingInteractive.Understanding;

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
internal sealed class SampleRow(int number, string[] cells)
{
    public int Number => number;

    public string[] Cells => cells;

    public CellKind[] Kinds => field ??= Array.ConvertAll(Cells, KindOf);

    public int Filled => Cells.Length - Cells.AsSpan().Count("");

    /// <summary>True when it holds a number, a yes or a no, which a title seldom is.</summary>
    public bool HasAnswers =>
        Array.Exists(Cells, cell =>
            KindOf(cell) == CellKind.Number || (cell.Length > 1 && cell is not ("No" or "no") && KindOf(cell) == CellKind.YesOrNo)
        );

    /// <summary>What its name, or else its first words, call the row.</summary>
    public RowLabel Label => LabelColumn < 0 ? RowLabel.Buyer : Labels.Of(Cells[LabelColumn]);

    public bool IsNamedAsSummary => Label is RowLabel.Total or RowLabel.Average || Vocabulary.IsSummary(this[LabelColumn]);

    public int LabelColumn => Kind(NameColumn) == CellKind.Text ? NameColumn : Array.IndexOf(Kinds, CellKind.Text);

    /// <summary>The column titled as that of the names, once the header is known.</summary>
    public int NameColumn { get; set; } = -1;

    public string this[int column] => (uint)column < (uint)Cells.Length ? Cells[column] : "";

    public CellKind Kind(int column) => (uint)column < (uint)Cells.Length ? Kinds[column] : CellKind.Blank;

    private static CellKind KindOf(string cell) =>
        cell.Length == 0 ? CellKind.Blank
        : NumberSpelling.TryPlain(cell, '.', out _, out _) ? CellKind.Number
        : KindOfOther(cell);

    private static CellKind KindOfOther(string cell)
    {
        var hasDigit = cell.AsSpan().ContainsAnyInRange('0', '9');
        return !hasDigit
                ? (
                    Vocabulary.IsBlank(cell) ? CellKind.Blank
                    : Vocabulary.YesOrNo(cell) is null ? CellKind.Text
                    : CellKind.YesOrNo
                )
            : cell is [>= 'a' and <= 'z', >= '0' and <= '9', ..] ? CellKind.Text
            : NumberSpelling.Of(cell).IsNumber || Vocabulary.ScalePoint(cell) is not null ? CellKind.Number
            : cell is [>= '0' and <= '9', ..] and { Length: >= 5 and <= 40 }
            && (cell.Contains(':') || cell.Count(mark => mark is '/' or '-' or '.') == 2)
            && cell.Count(char.IsLetter) <= 6
                ? CellKind.Time
            : CellKind.Text;
    }
}

/// <summary>The first rows of a table, which are the evidence for what its columns hold.</summary>
internal static class TableSample
{
    private const int FewestRows = 120;
    private const int MostCells = 4_000;

    public static List<SampleRow> Take(TableRows rows)
    {
        var (sample, cells) = (new List<SampleRow>(), 0);
        for (rows.MoveTo(0); (sample.Count < FewestRows || cells < MostCells) && rows.MoveNext(); cells += rows.Width)
        {
            var texts = new string[rows.Width];
            for (var column = 0; column < texts.Length; column++)
            {
                texts[column] = rows[column].ToString();
            }

            sample.Add(new(rows.Number, texts));
        }

        return sample;
    }
}
