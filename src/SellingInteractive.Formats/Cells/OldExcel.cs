using System.Text;
using ExcelDataReader;
using OpenMcdf;
using SellingInteractive.Input;

namespace SellingInteractive.Cells;

/// <summary>
/// An xls workbook, read by ExcelDataReader. That takes errors and uncomputed formulas for empty cells, so their records are sought here.
/// </summary>
internal static class OldExcel
{
    private const string HasPassword =
        "this workbook has a password, or a protected structure, which encrypts it too; save it without protection";

    private enum Record
    {
        Formula = 0x06,
        End = 0x0A,
        Password = 0x2F,
        CodePage = 0x42,
        Sheet = 0x85,
        Merges = 0xE5,
        BooleanOrError = 0x205,
        Start = 0x809,
    }

    public static IEnumerable<Sheet> Sheets(InputFile file, ReadOptions options, CancellationToken cancellation)
    {
        // Some programs write the records bare, without the compound file around them.
        var bytes = file.Head(1) is [0x09] ? file.Head(int.MaxValue) : WorkbookStream(file);
        var globals = Records(bytes, 0).ToList();
        if (globals.Exists(record => record.Kind == Record.Password))
        {
            throw file.Refusal(HasPassword);
        }

        // The library asks for Windows-1252 even where it has no use for it.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

        // Excel 95 has no Unicode, and the code page that a file states may be wrong or missing.
        var configuration = new ExcelReaderConfiguration();
        if (options.Encoding is { } name && bytes is [_, _, _, _, 0, 5, ..])
        {
            configuration.FallbackEncoding = TextFile.Named(name);
            foreach (var (_, at) in globals.Where(record => record.Kind == Record.CodePage))
            {
                BitConverter.TryWriteBytes(bytes.AsSpan(at), (ushort)configuration.FallbackEncoding.CodePage);
            }
        }

        using var reader = ExcelReaderFactory.CreateBinaryReader(new MemoryStream(bytes), configuration);
        foreach (var (_, at) in globals.Where(record => record.Kind == Record.Sheet && bytes[record.Body + 5] == 0))
        {
            var rows = new SortedDictionary<int, List<object?>>();
            for (var row = 1; reader.Read(); row++)
            {
                cancellation.ThrowIfCancellationRequested();
                rows[row] = [];
                for (var column = 0; column < reader.FieldCount; column++)
                {
                    Sheet.Put(rows[row], column, reader.GetValue(column));
                }
            }

            foreach (var (cell, text) in Unreadable(bytes, BitConverter.ToInt32(bytes, at)))
            {
                var row = BitConverter.ToUInt16(bytes, cell) + 1;
                rows.TryAdd(row, []);
                Sheet.Put(rows[row], BitConverter.ToUInt16(bytes, cell + 2), text);
            }

            yield return Sheet.Loaded(
                reader.Name,
                reader.VisibleState == "visible",
                [.. rows.Select(row => new SheetRow(row.Key, row.Value))],
                Merges(bytes, BitConverter.ToInt32(bytes, at))
            );
            reader.NextResult();
        }
    }

    private static byte[] WorkbookStream(InputFile file)
    {
        using var root = RootStorage.Open(file.Rewind(), StorageModeFlags.LeaveOpen);
        if (!root.TryOpenStream("Workbook", out var stream) && !root.TryOpenStream("Book", out stream))
        {
            throw file.Refusal(
                root.ContainsEntry("EncryptedPackage") ? HasPassword : $"this is an old Office file, but no workbook; {Workbook.SaveAgain}"
            );
        }

        using (stream)
        {
            var bytes = new byte[Math.Min(stream.Length, file.Length)];
            stream.ReadExactly(bytes);
            return bytes;
        }
    }

    // The library stops at the end of a sheet's first chart, and these come after it.
    private static List<Merge> Merges(byte[] bytes, int start)
    {
        int Number(int at) => BitConverter.ToUInt16(bytes, at);
        return
        [
            .. from record in Records(bytes, start)
            where record.Kind == Record.Merges
            from index in Enumerable.Range(0, Number(record.Body))
            let at = record.Body + 2 + (8 * index)
            select new Merge(Number(at) + 1, Number(at + 2) + 1, Number(at + 4), Number(at + 6)),
        ];
    }

    private static List<(int Cell, string Text)> Unreadable(byte[] bytes, int start)
    {
        var cells = new List<(int, string)>();
        var formulas = new List<int>();
        foreach (var (kind, at) in Records(bytes, start))
        {
            if (kind == Record.BooleanOrError && bytes[at + 7] != 0)
            {
                cells.Add((at, Sheet.ErrorText(bytes[at + 6])));
            }
            else if (kind == Record.Formula && bytes.AsSpan(at + 6, 8) is [2, _, var code, _, _, _, 0xFF, 0xFF])
            {
                cells.Add((at, Sheet.ErrorText(code)));
            }
            else if (kind == Record.Formula)
            {
                formulas.Add(at);
            }
        }

        // A library that cannot compute leaves every result empty, or 0 with the flag "compute on loading".
        var isUncomputed = formulas.TrueForAll(at =>
            bytes.AsSpan(at + 6, 8) is [3, .., 0xFF, 0xFF] || (BitConverter.ToInt64(bytes, at + 6) == 0 && (bytes[at + 14] & 2) != 0)
        );
        return [.. cells, .. formulas.Where(_ => isUncomputed).Select(at => (at, Sheet.Uncomputed))];
    }

    /// <summary>The records of one part, without those of the charts inside it.</summary>
    private static IEnumerable<(Record Kind, int Body)> Records(byte[] bytes, int at)
    {
        for (var depth = 0; at + 4 <= bytes.Length; at += 4 + BitConverter.ToUInt16(bytes, at + 2))
        {
            var kind = (Record)BitConverter.ToUInt16(bytes, at);
            depth +=
                kind == Record.Start ? 1
                : kind == Record.End ? -1
                : 0;
            if (depth <= 0)
            {
                yield break;
            }

            if (depth == 1)
            {
                yield return (kind, at + 4);
            }
        }
    }
}
