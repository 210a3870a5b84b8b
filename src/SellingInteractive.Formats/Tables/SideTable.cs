using SellingInteractive.Cells;
using SellingInteractive.Input;
using SellingInteractive.Numbers;
using SellingInteractive.Understanding;

namespace SellingInteractive.Tables;

/// <summary>A list of names with one amount each, budgets or supplies, that is joined to the table of buyers by name.</summary>
internal sealed class SideTable
{
    private readonly Dictionary<string, int> _indexes = new(StringComparer.OrdinalIgnoreCase);

    private SideTable(string source) => Source = source;

    /// <summary>What messages call it.</summary>
    public string Source { get; }

    public string? RealPath { get; private set; }

    public List<(string Name, Rational Amount)> Entries { get; } = [];

    public static SideTable OfFile(string path, Amount kind, ReadOptions options, List<string> warnings, CancellationToken cancellation) =>
        FilePaths.Guard(path, "read", () =>
        {
            var own = new ReadOptions
            {
                Surface = options.Surface,
                Encoding = options.Encoding,
                DecimalMark = options.DecimalMark,
                NameColumn = options.NameColumn,
                ProductColumn = options.ProductColumn,
                BudgetColumn = options.BudgetColumn,
            };
            using var outer = InputFile.Open(path, options.BaseFolder, cancellation);
            using var unpacked = Package.Unpack(outer, ref own, cancellation);
            var file = unpacked ?? outer;
            using var book = Workbook.Open(file, own, cancellation);
            List<TableRows> sheets = book is null
                ? [Separators.Open(new TextFile(file, own, cancellation), own, cancellation)]
                : [.. book.Sheets.Where(sheet => sheet.IsVisible).Select(sheet => new SheetRows(book, sheet, cancellation))];
            try
            {
                var (rows, list) = Best(
                    sheets.Select(rows => (rows, AmountList.Find(TableSample.Take(rows), kind, own, (rows as SheetRows)?.Sheet.Name)))
                )
                    ?? throw file.Refusal(
                        $"no one list of names and amounts was found; give it two columns, "
                            + $"titled '{(kind == Amount.Budget ? "buyer" : "product")}' and '{kind.Word()}'"
                    );
                var table = Read(rows, list, kind, own, path);
                table.RealPath = file.RealPath;
                warnings.AddRange(file.Warnings);
                warnings.AddRange(list.Guess is { } guess ? [$"{path}: {guess}"] : []);
                return table;
            }
            finally
            {
                sheets.ForEach(rows => rows.Dispose());
            }
        });

    /// <summary>The supplies above a table's header or on another sheet, if one list there names its products. Null for none.</summary>
    public static SideTable? OfSurroundings(TableLayout layout, IEnumerable<SheetRows> otherSheets)
    {
        var above = layout.Above;
        if (
            above.FindLast(row =>
                row.LabelColumn >= 0
                && row.Kinds.AsSpan().Count(CellKind.Text) == 1
                && row.HasAnswers
                && Vocabulary.HintOf(row[row.LabelColumn]) == Hint.Supply
            ) is
            { } aligned
        )
        {
            return Read(
                layout.Rows,
                AmountList.Across(layout.Titles, aligned),
                Amount.Supply,
                layout.Options,
                $"{layout.Rows.RowName(aligned.Number)}, above the header"
            );
        }

        var sheets = otherSheets.ToList();
        try
        {
            var places = sheets
                .Select(rows => ((TableRows)rows, AmountList.Find(TableSample.Take(rows), Amount.Supply, layout.Options, rows.Sheet.Name)))
                .Append(
                    (
                        layout.Rows,
                        AmountList.Find(above, Amount.Supply, layout.Options, null) is { } list ? list with { Before = layout.Row } : null
                    )
                );
            return Best(places.Where(place => place.Item2?.Names.Any(name => Mentions(layout, name)) == true)) is var (found, amounts)
                ? Read(
                    found,
                    amounts,
                    Amount.Supply,
                    layout.Options,
                    found is SheetRows sheet && found != layout.Rows
                        ? $"sheet {Phrase.Quote(sheet.Sheet.Name)}"
                        : "the rows above the header"
                )
                : null;
        }
        finally
        {
            sheets.ForEach(rows => rows.Dispose());
        }
    }

    public int IndexOf(ReadOnlySpan<char> name) => _indexes.GetValueOrDefault(LooseName.Key(name), -1);

    /// <summary>The warning about the entries that nothing in the table of buyers matched; null for none.</summary>
    public string? Unmatched(IEnumerable<string> names, string kind) =>
        names.ToList() is [_, ..] left ? $"{Readable.Count(left.Count, "name")} in {Source} matched no {kind}: {Phrase.List(left)}" : null;

    private static bool Mentions(TableLayout layout, string name) =>
        layout.Titles.Any(title =>
            Titles.Match(title, name) || (name.Length > 2 && title.Contains(name, StringComparison.OrdinalIgnoreCase))
        )
        || layout.Body.Exists(row =>
            row.Cells.Where(
                    (_, column) =>
                        column > 0
                        && column < layout.Titles.Length
                        && layout.HintOf(column) != Hint.Buyer
                        && (row.Kind(column) == CellKind.Text || layout.HintOf(column) == Hint.Product)
                )
                .Any(cell => cell.Contains(name, StringComparison.OrdinalIgnoreCase))
        );

    private static (TableRows Rows, AmountList List)? Best(IEnumerable<(TableRows Rows, AmountList? List)> places)
    {
        var found = places.Where(place => place.List is not null).ToList();
        return (found.Exists(place => place.List!.IsTitled) ? found.FindAll(place => place.List!.IsTitled) : found) is [var only]
            ? (only.Rows, only.List!)
            : null;
    }

    private static SideTable Read(TableRows rows, AmountList list, Amount kind, ReadOptions options, string source)
    {
        var cells = new CellReader(rows, options);
        return cells.UntilSettled(() =>
        {
            var table = new SideTable(source);
            for (rows.MoveTo(list.After); rows.MoveNext() && rows.Number < list.Before; )
            {
                foreach (var (name, column) in list.Titles ?? [(rows[list.NameColumn].ToString(), list.AmountColumn)])
                {
                    if (!Vocabulary.IsBlank(rows[column]) && Labels.Of(name) is not (RowLabel.Total or RowLabel.Average))
                    {
                        table.Add(Labels.Unprotect(name, isTitle: kind == Amount.Supply).ToString(), cells, column, kind);
                    }
                }
            }

            cells.Finish();
            return table;
        });
    }

    private void Add(string name, CellReader cells, int column, Amount kind)
    {
        if (Model.Limits.NameFault(name) is { } fault)
        {
            cells.Fault(column, $"the name beside this {kind.Word()} {fault}");
        }
        else if (cells.Read(column, kind, name) is not { } amount)
        {
            return;
        }
        else if (_indexes.TryAdd(LooseName.Key(name), Entries.Count))
        {
            Entries.Add((name, amount));
        }
        else if (Entries[IndexOf(name)].Amount != amount)
        {
            cells.Fault(column, $"{Phrase.Quote(name)} has another {kind.Word()} earlier in this list; keep one");
        }
    }
}
