using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Numbers;

namespace SellingInteractive.Tables;

/// <summary>Reads a table of any form, and holds what the forms share.</summary>
internal sealed class TableReader
{
    private readonly List<string> _warnings = [];
    private (int Row, int Width) _widest;
    private (int Count, int FirstRow) _short;
    private int _narrowest;

    private TableReader(TableRows rows, ReadOptions options, ProductList given, bool onlyGiven) =>
        (Rows, Options, Given, OnlyGiven, Cells) = (rows, options, given, onlyGiven, new CellReader(rows, options));

    public TableRows Rows { get; }

    public ReadOptions Options { get; }

    /// <summary>Products named outside the table, whose supplies rule.</summary>
    public ProductList Given { get; }

    /// <summary>True when no other product is read, even if the table has a supply for it.</summary>
    public bool OnlyGiven { get; }

    public CellReader Cells { get; }

    public RuleRows Rules { get; private set; } = null!;

    /// <summary>Labels of rules that turned out to be buyers of a long table. Learnt by one reading for the next.</summary>
    public HashSet<string> BuyersLikeRules { get; } = new(StringComparer.OrdinalIgnoreCase);

    public TableHeader Header { get; private set; } = null!;

    /// <summary>Learnt by one reading for the next.</summary>
    public bool HasLateSupplyRow { get; set; }

    /// <summary>Columns that a reading passed over.</summary>
    public SortedSet<int> Ignored { get; } = [];

    public static MarketParts Read(TableRows rows, ReadOptions options, ProductList? declared = null)
    {
        var table = new TableReader(rows, options, declared ?? ProductList.From(options), declared is not null);
        while (true)
        {
            try
            {
                return table.ReadOnce();
            }
            catch (RereadException)
            {
                // Each cause arises once, so this ends.
                table.Cells.Restart();
            }
        }
    }

    public void Warn(string warning) => _warnings.Add(Rows.File is null ? warning : $"{Rows.File}: {warning}");

    /// <summary>The name in the current row, after noting any fault in it.</summary>
    public ReadOnlySpan<char> CheckName(ReadOnlySpan<char> cell)
    {
        var name = Labels.Unprotect(cell);
        if (Limits.NameFault(name) is { } fault)
        {
            Cells.Fault(Header.Name, $"the buyer's name {fault}; write one, or remove the row");
            return [];
        }

        return name;
    }

    /// <summary>Notes a row whose cells may have slipped, as after a separator inside an unquoted number.</summary>
    public void CheckWidth()
    {
        var titles = Header.Titles.Length;
        if (Rows.Separator is null)
        {
            return;
        }

        _narrowest = Math.Min(_narrowest, Rows.Width);
        if (Rows.Width < Header.TitledWidth)
        {
            _short = (_short.Count + 1, _short.Count == 0 ? Rows.Number : _short.FirstRow);
        }
        else if (Rows.FirstFilled(titles) is >= 0 and var column)
        {
            Cells.Fault(column, TooWide(Rows.Width));
        }
        else if (Rows.Width > Math.Max(titles, _widest.Width))
        {
            _widest = (Rows.Number, Rows.Width);
        }
    }

    /// <summary>How many buyers to make room for. A table past the limits is refused here, before any of it is kept.</summary>
    public int Capacity(int[] valueColumns)
    {
        if (Limits.SizeFault(Rows.Estimate, valueColumns.Length, Math.Min(Rows.Estimate * valueColumns.Length, Rows.MostFilled)) is null)
        {
            return (int)Rows.Estimate;
        }

        var (buyers, values) = (0, 0L);
        for (Rows.MoveTo(Header.Row); Rows.MoveNext(); )
        {
            if (Labels.Of(Rows[Header.Name >= 0 ? Header.Name : Header.Budget]) is RowLabel.Buyer or RowLabel.MaybeTotal)
            {
                values += Rows.CountValues(valueColumns);
                CheckSize(++buyers, valueColumns.Length, values);
            }
        }

        return buyers;
    }

    public void CheckSize(int buyers, int products, long values = 0)
    {
        if (Limits.SizeFault(buyers, products, values) is { } fault)
        {
            throw Rows.Refusal(Rows.Number, null, $"the table {fault}");
        }
    }

    public void Finish()
    {
        // An empty cell at the end of every row is a habit of some exports. On some rows only, it is what 1,200 without quotes leaves.
        if (Rows.Separator == ',' && _widest.Width > _narrowest)
        {
            Cells.Errors.Add(Rows.Error(_widest.Row, Header.Titles.Length, TooWide(_widest.Width)));
        }

        Cells.Finish();
        if (_short.Count > 0)
        {
            Warn(
                $"{Readable.Count(_short.Count, "row")} with fewer cells than the header, first row {_short.FirstRow}: "
                    + $"the missing cells were read as empty"
            );
        }

        if (Ignored.Count > 0)
        {
            var titles = Ignored.Select(column =>
                Header.Titles.ElementAtOrDefault(column) is [_, ..] title ? title : $"column {column + 1}"
            );
            Warn($"ignored {Readable.Count(Ignored.Count, "column")}: {Phrase.List(titles)}");
        }
    }

    private string TooWide(int width) =>
        $"the row has {width} cells and the header {Header.Titles.Length}; "
        + $"put quotes around a name or number that holds the separator, or remove the extra cells";

    // Title rows are passed over in silence, but not what may be another table.
    private void WarnOfNumbersAbove()
    {
        if (Header.Row == 1)
        {
            return;
        }

        for (Rows.MoveTo(0); Rows.MoveNext() && Rows.Number < Header.Row; )
        {
            if (Enumerable.Range(0, Rows.Width).Count(column => NumberSpelling.Of(Rows[column]).IsNumber) > 1)
            {
                Warn($"the header is row {Header.Row}, so the numbers above it, from row {Rows.Number} on, were not read");
                return;
            }
        }
    }

    private MarketParts ReadOnce()
    {
        _warnings.Clear();
        Ignored.Clear();
        (_widest, _short, _narrowest) = (default, default, int.MaxValue);
        Rules = new RuleRows(Rows, Cells);
        Header = TableHeader.Find(Rows, Options, Given);
        WarnOfNumbersAbove();
        var isList = Header.Value >= 0 || (Header.Preference >= 0 && !ProductColumns.HasSupplyRow(this));
        var parts = isList ? new ListTable(this).Read() : new WideTable(this).Read();
        return parts with { Warnings = _warnings, Rules = Rules.Rules };
    }
}
