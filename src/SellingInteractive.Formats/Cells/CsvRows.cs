using System.Runtime.CompilerServices;
using nietras.SeparatedValues;
using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Cells;

/// <summary>Separated text, split by Sep. Sep lets any quote swallow what follows it, so quotes are checked here.</summary>
internal sealed class CsvRows : TableRows
{
    private const string Unclosed = "a quote is not closed; close it, and write a quote inside a quoted cell twice, as in \"12\"\" pizza\"";

    private readonly TextFile _text;
    private SepReader? _reader;
    private bool _hasQuotes;
    private char[] _unquoted = [];
    private int[] _ends = [];

    // Set where a quote stands alone inside a cell, as in 12" pizza. Quotes are then plain text, unless other cells are quoted.
    private InputError? _strayQuote;

    public CsvRows(TextFile text, char separator, CancellationToken cancellation)
        : base(text.File.Name, cancellation)
    {
        _text = text;
        Separator = separator;
        ExpectsPoint = Separator == ',';
    }

    public override long Estimate => _text.Lines;

    public override long MostFilled => (_text.File.Length / 2) + 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int AddPlain(int[] columns, ColumnBuilder[] targets, int start, char? mark)
    {
        var row = _reader!.Current;
        for (
            ;
            start < columns.Length
                && columns[start] < Width
                && NumberSpelling.TryPlain(row[columns[start]].Span, mark ?? '.', out var digits, out var exponent)
                && (exponent == 0 || mark is not null);
            start++
        )
        {
            targets[start].Add(digits, exponent);
        }

        return start;
    }

    public override void Dispose()
    {
        _reader?.Dispose();
        base.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override ReadOnlySpan<char> Cell(int column) =>
        _hasQuotes ? _unquoted.AsSpan(_ends[column], _ends[column + 1] - _ends[column]) : _reader!.Current[column].Span;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool Advance()
    {
        try
        {
            if (!_reader!.MoveNext())
            {
                return false;
            }
        }
        catch (NotSupportedException)
        {
            // Sep gives up on a row of 16 million characters. Lines are shorter than that, so a quote has joined them.
            return AdvanceWithPlainQuotes(Error(Number + 1, null, Unclosed));
        }

        var row = _reader.Current;
        (Number, Width, _hasQuotes) = (Number + 1, row.ColCount, _text.HasQuotes && row.Span.Contains('"'));
        if (Width > FileLimits.Columns)
        {
            throw Refusal(Number, null, $"the row has more than the limit of {Readable.Count(FileLimits.Columns, "column")}");
        }

        return !_hasQuotes || Unquote(row) is not { } stray || AdvanceWithPlainQuotes(stray);
    }

    protected override void Restart()
    {
        _reader?.Dispose();
        (_reader, Number) = (null, 0);
        var options = new SepReaderOptions(new Sep(Separator!.Value))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            DisableQuotesParsing = _strayQuote is not null || !_text.HasQuotes,
        };
        try
        {
            _reader = options.From(_text.OpenLines());
        }
        catch (NotSupportedException)
        {
            NoteStrayQuote(Error(1, null, Unclosed));
            Restart();
        }
    }

    private void NoteStrayQuote(InputError place) => _strayQuote = _strayQuote is null ? place : throw new MarketException([_strayQuote]);

    // The rows above split as before, or else a quoted cell among them is refused on the way.
    private bool AdvanceWithPlainQuotes(InputError stray)
    {
        NoteStrayQuote(stray);
        MoveTo(stray.Line!.Value - 1);
        return Advance();
    }

    /// <summary>Returns the place of a quote that stands alone inside a cell, if any.</summary>
    private InputError? Unquote(SepReader.Row row)
    {
        _unquoted = _unquoted.Length < row.Span.Length ? new char[2 * row.Span.Length] : _unquoted;
        _ends = _ends.Length <= Width ? new int[2 * Width] : _ends;
        var length = 0;
        for (var column = 0; column < Width; column++)
        {
            var cell = Padding.Trim(row[column].Span);
            if (cell is ['"', .., '"'] && TryCopyQuoted(cell[1..^1], length, out var end))
            {
                length = end;
            }
            else
            {
                if (
                    cell.Contains('"')
                    && (cell.Count('"') % 2 == 1 || cell.ContainsAny(Separator!.Value, '\n', '\r'))
                    && (cell[0] == '"' || _strayQuote is null)
                )
                {
                    var error = Error(Number, column, Unclosed);
                    return cell[0] == '"' ? throw new MarketException([_strayQuote ?? error]) : error;
                }

                cell.CopyTo(_unquoted.AsSpan(length));
                length += cell.Length;
            }

            _ends[column + 1] = length;
        }

        return null;
    }

    private bool TryCopyQuoted(ReadOnlySpan<char> inside, int start, out int end)
    {
        end = start;
        for (var i = 0; i < inside.Length; i++)
        {
            if (inside[i] == '"' && (++i == inside.Length || inside[i] != '"'))
            {
                return false;
            }

            _unquoted[end++] = inside[i];
        }

        return true;
    }
}
