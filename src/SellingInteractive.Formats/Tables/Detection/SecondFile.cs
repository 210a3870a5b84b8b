using SellingInteractive.Cells;
using SellingInteractive.Input;

namespace SellingInteractive.Tables.Detection;

/// <summary>Opens a file that an option names beside the table of buyers.</summary>
internal static class SecondFile
{
    /// <summary>Gives the reader the file, its visible sheets or its one text, and the options that hold for it too.</summary>
    public static T Read<T>(
        string path,
        ReadOptions options,
        Func<InputFile, List<TableRows>, ReadOptions, T> read,
        CancellationToken cancellation
    ) => FilePaths.Guard(path, "read", () =>
        {
            var own = options with { Sheet = null };
            using var outer = InputFile.Open(path, options.BaseFolder, cancellation);
            using var unpacked = Package.Unpack(outer, ref own, cancellation);
            var file = unpacked ?? outer;
            using var book = Workbook.Open(file, own, cancellation);
            List<TableRows> sheets = book is null
                ? [Separators.Open(new TextFile(file, own, cancellation), own, cancellation)]
                : [.. book.Sheets.Where(sheet => sheet.IsVisible).Select(sheet => new SheetRows(book, sheet, cancellation))];
            try
            {
                return read(file, sheets, own);
            }
            finally
            {
                sheets.ForEach(rows => rows.Dispose());
            }
        });
}
