using System.Text;
using SellingInteractive.Input;
using SellingInteractive.Numbers;

namespace SellingInteractive.Cells;

/// <summary>Text with runs of spaces between its cells, as R and many research data sets write it.</summary>
internal sealed class SpacedRows : TableRows
{
    private readonly TextFile _text;
    private TextReader? _reader;
    private List<string> _cells = [];

    public SpacedRows(TextFile text, CancellationToken cancellation)
        : base(text.File.Name, cancellation) => (_text, Separator, ExpectsPoint) = (text, ' ', true);

    public override long Estimate => _text.Lines;

    /// <summary>Inside quotes, a quote is doubled or follows a backslash. Null where one is not closed.</summary>
    public static List<string>? Split(string line)
    {
        var cells = new List<string>();
        var cell = new StringBuilder();
        var quoted = false;
        var started = false;
        for (var at = 0; at <= line.Length; at++)
        {
            if (at == line.Length || (!quoted && line[at] is ' ' or '\t'))
            {
                cells.AddRange(started ? [cell.ToString()] : []);
                (cell.Length, started) = (0, false);
            }
            else if (quoted && line.AsSpan(at) is ['\\' or '"', '"', ..])
            {
                cell.Append(line[++at]);
            }
            else if (line[at] == '"' && (quoted || !started))
            {
                (quoted, started) = (!quoted, true);
            }
            else
            {
                cell.Append(line[at]);
                started = true;
            }
        }

        return quoted ? null : cells;
    }

    public override void Dispose()
    {
        _reader?.Dispose();
        base.Dispose();
    }

    protected override ReadOnlySpan<char> Cell(int column) => _cells[column];

    protected override bool Advance()
    {
        if (_reader!.ReadLine() is not { } line)
        {
            return false;
        }

        Number++;
        _cells = line is ['#', ..] ? [] : Split(line) ?? throw Refusal(Number, null, "a quote is not closed on this line; close it");
        Width = _cells.Count;
        return Width <= FileLimits.Columns
            ? true
            : throw Refusal(Number, null, $"the row has more than the limit of {Readable.Count(FileLimits.Columns, "column")}");
    }

    protected override void Restart()
    {
        _reader?.Dispose();
        (_reader, Number) = (_text.OpenLines(), 0);
    }
}
