using SellingInteractive.Catalogs;
using SellingInteractive.Cells;
using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Tables.Detection;
using SellingInteractive.Tables.Parsing;

namespace SellingInteractive.Tables;

/// <summary>Finds and reads lists of names with one amount each: in a second file, on another sheet, or above the header.</summary>
internal static class SideTables
{
    public static SideTable OfFile(string path, Amount kind, ReadOptions options, CancellationToken cancellation)
    {
        return SecondFile.Read(path, options, ReadFile, cancellation);

        SideTable ReadFile(InputFile file, List<TableRows> sheets, ReadOptions own)
        {
            var titles = $"'{(kind == Amount.Budget ? "buyer" : "product")}' and '{kind.Word}'";
            var place = Best(sheets.Select(rows => Place.On(rows, kind, own)))
                ?? throw file.Refusal(
                    $"no one list of names and amounts was found; give it two columns, titled {titles}"
                        + sheets
                            .Select(rows => CatalogHint(rows, kind, own, []))
                            .OfType<string>()
                            .Select(hint => $"; {hint}")
                            .FirstOrDefault()
                );
            var table = Read(place, kind, own, path, SidePlace.File);
            return table with { File = file.Source, Warnings = [.. file.Warnings, .. table.Warnings] };
        }
    }

    /// <summary>The supplies above a table's header or on another sheet, if one list there names its products.</summary>
    public static SideTable? Around(TableFacts table, IEnumerable<SheetRows> otherSheets)
    {
        var options = table.Options;
        static bool IsStock(SampleRow row) =>
            row.Kinds.AsSpan().Count(CellKind.Text) == 1 && row.HasAnswers && Vocabulary.HintOf(row[row.LabelColumn]) == Hint.Supply;
        if (table.Above.FindLast(IsStock) is { } aligned)
        {
            var across = AmountList.Across(new SampleRow(aligned.Number - 1, table.Header.Cells), aligned);
            return Read(
                new(table.Rows, across),
                Amount.Supply,
                options,
                $"{table.Rows.RowName(aligned.Number)}, above the header",
                SidePlace.AboveHeader
            );
        }

        var sheets = otherSheets.ToList();
        try
        {
            var above = AmountList.Find(table.Above, Amount.Supply, options, null);
            var places = sheets.ConvertAll(rows => Place.On(rows, Amount.Supply, options));
            places.Add(above is null ? null : new(table.Rows, above with { Before = table.Header.Row }));
            var best = Best(places.Where(place => place?.List.Names.Any(name => Mentions(table, name)) == true));
            return best is null ? null
                : best.Rows == table.Rows ? Read(best, Amount.Supply, options, "the rows above the header", SidePlace.AboveHeader)
                : Read(best, Amount.Supply, options, $"sheet {Phrase.Quote(((SheetRows)best.Rows).Sheet.Name)}", SidePlace.OtherSheet);
        }
        finally
        {
            sheets.ForEach(rows => rows.Dispose());
        }
    }

    private static string? CatalogHint(TableRows rows, Amount kind, ReadOptions options, List<string> used) =>
        kind == Amount.Supply
        && CatalogPlan.Find(rows, TableSample.Take(rows), new ReadOptions())?.AmountTitles.Except(used).ToList() is [_, ..] titles
            ? $"{options.Surface.Catalog()} would use {Phrase.List(titles)}"
            : null;

    private static bool Mentions(TableFacts table, string name)
    {
        bool IsInTitle(ColumnFacts column) =>
            Titles.Match(column.Title, name) || (name.Length > 2 && column.Title.Contains(name, StringComparison.OrdinalIgnoreCase));
        bool IsInCell(ColumnFacts column, SampleRow row) =>
            (row.Kind(column.Index) == CellKind.Text || column.Hint == Hint.Product)
            && row[column.Index].Contains(name, StringComparison.OrdinalIgnoreCase);
        return table.Columns.Exists(column =>
            IsInTitle(column) || (column is { Index: > 0, Hint: not Hint.Buyer } && table.Body.Exists(row => IsInCell(column, row)))
        );
    }

    private static Place? Best(IEnumerable<Place?> places) =>
        places.OfType<Place>().ToList().Prefer(place => place.List.IsTitled) is [var only] ? only : null;

    private static SideTable Read(Place place, Amount kind, ReadOptions options, string name, SidePlace where)
    {
        var (rows, list) = place;
        options.Readings?.Add(Report(place, kind));
        var (entries, warnings) = CellReader.ReadWhole(rows, options, cells => Entries(place, kind, cells));
        if (list.IsGuess)
        {
            warnings.Add($"took column {list.NameColumn + 1} for the names, and column {list.AmountColumns[0] + 1} for each {kind.Word}");
        }

        if (list.Unread.Count > 0)
        {
            var titles = list.Unread.ConvertAll(column => list.Titles[column] == "" ? rows.ColumnName(column) : list.Titles[column]);
            warnings.Add(
                new(
                    $"read only each {kind.Word}, and ignored {Readable.Count(titles.Count, "column")}: {Phrase.List(titles)}",
                    CatalogHint(rows, kind, options, list.AmountColumns.ConvertAll(column => list.Titles[column]))
                )
            );
        }

        return new(name, where, entries) { Warnings = warnings.ConvertAll(warning => warning with { File = name }) };
    }

    private static List<(string Name, Rational Amount)> Entries(Place place, Amount kind, CellReader cells)
    {
        var (rows, list) = place;
        var entries = new List<(string, Rational)>();
        var amounts = new Dictionary<string, Rational>(StringComparer.OrdinalIgnoreCase);
        for (rows.MoveTo(list.Titles.Number); rows.MoveNext() && rows.Number < list.Before; )
        {
            foreach (var column in list.AmountColumns)
            {
                var cell = list.NameColumn < 0 ? list.Titles[column] : rows[list.NameColumn];
                if (Vocabulary.IsBlank(rows[column]) || Labels.Of(cell) is RowLabel.Total or RowLabel.Average)
                {
                    continue;
                }

                var name = Labels.Unprotect(cell, isTitle: kind == Amount.Supply).ToString();
                if (Limits.NameFault(name) is { } fault)
                {
                    cells.Fault(column, $"the name beside this {kind.Word} {fault}");
                }
                else if (cells.Read(column, kind, name) is { } amount)
                {
                    entries.AddRange(amounts.TryAdd(LooseName.Key(name), amount) ? [(name, amount)] : []);
                    if (amounts[LooseName.Key(name)] != amount)
                    {
                        cells.Fault(column, $"{Phrase.Quote(name)} has another {kind.Word} earlier in this list; keep one");
                    }
                }
            }
        }

        return entries;
    }

    private static TableReading Report(Place place, Amount kind)
    {
        var (rows, list) = place;
        PartReading Part(int column) =>
            new(
                rows.ColumnName(column),
                list.Titles[column],
                column == list.NameColumn ? "the names"
                    : list.Unread.Contains(column) ? "ignored"
                    : $"a {kind.Word} for each name",
                list.Unread.Contains(column) ? "the list needs no more columns"
                    : list.IsTitled && !list.IsGuess ? "the titles say so"
                    : "it is the likeliest column"
            );
        var columns = list.AmountColumns.Concat(list.Unread).Append(list.NameColumn).Where(column => column >= 0).Order();
        return new(rows.Source, $"a list of names, each with a {kind.Word}", [.. columns.Select(Part)], []);
    }

    private sealed record Place(TableRows Rows, AmountList List)
    {
        public static Place? On(TableRows rows, Amount kind, ReadOptions options) =>
            AmountList.Find(TableSample.Take(rows), kind, options, (rows as SheetRows)?.Sheet.Name) is { } list ? new(rows, list) : null;
    }
}
