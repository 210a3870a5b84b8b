using SellingInteractive.Cells;
using SellingInteractive.Input;
using SellingInteractive.Tables.Detection;

namespace SellingInteractive.Tables;

/// <summary>Opens the rows of a workbook or of separated text, and reads them as a table.</summary>
internal static class TableFile
{
    /// <summary>Null for a file that is no workbook.</summary>
    public static MarketParts? ReadWorkbook(InputFile file, ReadOptions options, ProductList? declared, CancellationToken cancellation)
    {
        using var book = Workbook.Open(file, options, cancellation);
        if (book is null)
        {
            return null;
        }

        using var rows = new SheetRows(book, ChooseSheet(book, options, cancellation), cancellation);
        var others = book
            .Sheets.Where(sheet => sheet.IsVisible && sheet != rows.Sheet)
            .Select(sheet => new SheetRows(book, sheet, cancellation));
        return TableReader.Read(rows, options, declared, others, cancellation);
    }

    public static MarketParts ReadSeparated(TextFile text, ReadOptions options, ProductList? declared, CancellationToken cancellation)
    {
        using var rows = Separators.Open(text, options, cancellation);
        return TableReader.Read(rows, options, declared, cancellation: cancellation);
    }

    private static Sheet ChooseSheet(Workbook book, ReadOptions options, CancellationToken cancellation)
    {
        var names = book.Sheets.Select(sheet => sheet.Name).ToList();
        if (options.Sheet is { } wanted)
        {
            return names.FindIndex(name => name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase)) is >= 0 and var index
                ? book.Sheets[index]
                : throw book.File.Refusal(Phrase.Unknown("sheet", wanted, names));
        }

        if (book.Sheets is [var only])
        {
            return only;
        }

        var fits = book
            .Sheets.Where(sheet => sheet.IsVisible)
            .Select(sheet => (Sheet: sheet, Fit: Fit(book, sheet, options, cancellation)))
            .ToList();
        var best = fits.FindAll(each => each.Fit > 0 && each.Fit == fits.Max(other => other.Fit)).ConvertAll(each => each.Sheet);
        return best is [var chosen]
            ? chosen
            : throw book.File.Refusal(
                (
                    best.Count == 0
                        ? $"none of the sheets {Phrase.List(names)} seems to hold a table of buyers"
                        : $"the sheets {Phrase.List(best.Select(sheet => sheet.Name))} each hold a table of buyers"
                ) + $"; choose one, as in {options.Surface.Sheet(best.FirstOrDefault()?.Name ?? names[0])}"
            );
    }

    /// <summary>
    /// 3 for a table with a plain header, 2 for another table, 1 for a list of amounts, and 0 for notes, which have no numbers.
    /// </summary>
    private static int Fit(Workbook book, Sheet sheet, ReadOptions options, CancellationToken cancellation)
    {
        using var rows = new SheetRows(book, sheet, cancellation);
        var sample = TableSample.Take(rows);
        if (
            Header.Find(rows, sample, options, new ProductList()) is not { } header
            || !sample.Exists(row => row.Number > header.LastRow && row.HasAnswers)
        )
        {
            return 0;
        }

        var titles = Array.FindAll(header.Cells, cell => cell != "");
        var score = Titles.Score(header.Cells, options);
        var isList =
            score > 0
                ? score == FileLimits.Columns + 2
                : titles.Length <= 2
                    || Vocabulary.HintOf(sheet.Name) == Hint.Supply
                    || (
                        titles.Any(title => Vocabulary.HintOf(title) == Hint.Supply)
                        && !titles.Any(title => Vocabulary.HintOf(title) == Hint.Buyer)
                    );
        var hasBudgetRow = titles.Length > 2 && sample.Exists(row => Titles.RoleOf(row[0]) == TitleRole.Budget);
        return isList && !hasBudgetRow ? 1
            : score > 0 ? 3
            : 2;
    }
}
