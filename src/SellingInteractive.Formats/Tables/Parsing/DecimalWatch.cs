using SellingInteractive.Cells;
using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Tables.Planning;

namespace SellingInteractive.Tables.Parsing;

/// <summary>
/// Holds numbers to one decimal mark, the point unless the plan knows better, and notes what the table shows for and against it. One
/// cell must never change the size of another column in silence.
/// </summary>
internal sealed class DecimalWatch(TableRows rows, ReadOptions options, DecimalProof? planned)
{
    private readonly Dictionary<int, Doubt> _doubts = [];
    private readonly HashSet<int> _provedColumns = [];
    private int _proofs;

    public char Mark { get; } = planned?.Mark ?? '.';

    public DecimalProof? Proof { get; private set; } = planned;

    /// <summary>The cell that showed the comma, in a table that was being read with the point for want of any proof.</summary>
    public DecimalProof? Surprise { get; private set; }

    /// <summary>True once an option or two cells have settled the mark.</summary>
    public bool IsFirm { get; private set; } = options.DecimalMark is not null;

    /// <summary>True when a number such as 1.234 can teach nothing more, which keeps a table of only those on the quick path.</summary>
    public bool HasSeenLike(ReadOnlySpan<char> text, int exponent, int column) =>
        exponent == -3
        && text.Length is >= 5 and <= 7
        && text[0] != '0'
        && ((rows.ExpectsPoint && Mark == '.') || _doubts.ContainsKey(column));

    /// <summary>Null for a number that does not fit the mark.</summary>
    public Rational? Read(NumberSpelling number, int column)
    {
        var value = Mark == '.' ? number.WithPoint : number.WithComma;
        if (number.WithPoint == number.WithComma || options.DecimalMark is not null)
        {
            return value;
        }

        var text = rows[column];
        if (number is { WithPoint: { } withPoint, WithComma: { } withComma })
        {
            var isDollars = number.Currency is "$" or "£";
            var isUsual = rows.ExpectsPoint && Mark == '.' && !text.Contains(',') && (number.Currency is null || isDollars);
            if (!isUsual && !_doubts.ContainsKey(column))
            {
                var meanings = $"{Phrase.Quote(text)} may mean {RationalText.Exact(withPoint)} or {RationalText.Exact(withComma)}";
                _doubts[column] = new(rows.Number, meanings, isDollars);
            }
        }
        else if (value is not null)
        {
            Proof ??= DecimalProof.In(number, text, rows, rows.Number);
            _provedColumns.Add(column);
            IsFirm = ++_proofs > 1;
        }
        else if (Proof is null)
        {
            Surprise ??= DecimalProof.In(number, text, rows, rows.Number);
            return number.WithComma;
        }

        return value;
    }

    /// <summary>
    /// Notes the numbers that nothing settles, or only against their own signs. Returns the warning about those settled weakly.
    /// </summary>
    public Remark[] Finish(ErrorList faults)
    {
        var fix = options.Surface.SettleDecimals();
        foreach (var (column, doubt) in _doubts.Where(pair => !_provedColumns.Contains(pair.Key)))
        {
            if (Proof is null)
            {
                faults.Add(rows.Error(doubt.Row, column, $"{doubt.Meanings}, and no other number tells which; {fix}"));
                break;
            }

            if (Mark == ',' && (doubt.IsDollars || (!IsFirm && rows.ExpectsPoint)))
            {
                var clash = $"{doubt.Meanings}; it looks like the first, but {Proof.Source} has a decimal comma";
                faults.Add(rows.Error(doubt.Row, column, $"{clash}; write all numbers one way, or {fix}"));
                break;
            }

            if (!IsFirm && !doubt.IsDollars)
            {
                return
                [
                    new(
                        $"in {rows.RowName(doubt.Row)}, {doubt.Meanings}, "
                            + $"and only {Proof.Source} shows the decimal {Proof.Word} that was used",
                        fix
                    ),
                ];
            }
        }

        return [];
    }

    private sealed record Doubt(int Row, string Meanings, bool IsDollars);
}
