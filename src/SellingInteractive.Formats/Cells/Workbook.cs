using System.Text;
using System.Text.RegularExpressions;
using SellingInteractive.Input;

namespace SellingInteractive.Cells;

/// <summary>A file of sheets. Its content tells its format, since names such as .xls are often wrong.</summary>
internal sealed partial class Workbook : IDisposable
{
    public const string SaveAgain = "save the table as .xlsx or as CSV";

    private static readonly OtherFile[] OtherFiles =
    [
        new([0x1F, 0x8B], "compressed with gzip; unpack it first"),
        new("BZh91AY"u8.ToArray(), "compressed with bzip2; unpack it first"),
        new([0xFD, 0x37, 0x7A, 0x58], "compressed with xz; unpack it first"),
        new([0x37, 0x7A, 0xBC, 0xAF], "a 7z archive; unpack it first"),
        new("Rar!\u001A"u8.ToArray(), "a RAR archive; unpack it first"),
        new("PK\u0005\u0006"u8.ToArray(), "an empty zip archive"),
        new([0x09, 0x00, 0x04, 0x00], $"a worksheet of Excel 2; {SaveAgain}"),
        new([0x09, 0x02, 0x06, 0x00], $"a worksheet of Excel 3; {SaveAgain}"),
        new([0x09, 0x04, 0x06, 0x00], $"a worksheet of Excel 4; {SaveAgain}"),
        new("%PDF-"u8.ToArray(), $"a PDF document; {SaveAgain}"),
        new("PAR1\u0015"u8.ToArray(), $"a Parquet table; {SaveAgain}"),
        new("ARROW1\0"u8.ToArray(), $"an Arrow table; {SaveAgain}"),
        new("SQLite format 3"u8.ToArray(), $"an SQLite database; {SaveAgain}"),
        new("$FL2"u8.ToArray(), $"an SPSS data set; {SaveAgain}"),
        new("<stata_dta>"u8.ToArray(), $"a Stata data set; {SaveAgain}"),
        new("MIME-Version:"u8.ToArray(), $"a web archive; open it in a spreadsheet and {SaveAgain}"),
    ];

    private readonly Package? _package;
    private readonly string _kind;

    private Workbook(InputFile file, string kind, Package? package, Func<IEnumerable<Sheet>> sheets)
    {
        File = file;
        _kind = kind;
        _package = package;
        Sheets = Guard(() => sheets().ToList());
        if (Sheets.Count == 0)
        {
            throw file.Refusal($"this {kind} holds no table");
        }
    }

    public InputFile File { get; }

    public IReadOnlyList<Sheet> Sheets { get; }

    /// <summary>Null for a file that may be text.</summary>
    public static Workbook? Open(InputFile file, ReadOptions options, CancellationToken cancellation)
    {
        var head = file.Head(4096);
        var kind = head.Length == 0 ? "empty" : Array.Find(OtherFiles, other => head.AsSpan().StartsWith(other.Start))?.Kind;
        if (kind is not null)
        {
            throw file.Refusal($"the input is {kind}");
        }

        if (Package.Open(file) is { } package)
        {
            return package.MainPart is { } main
                    ? new(file, "Excel workbook", package, () => ExcelPackage.Sheets(package, main, file.Warnings))
                : package.IsOpenDocument
                    ? new(file, "OpenDocument file", package, () => OpenDocument.Sheets(() => package.ReadXml("content.xml"), file))
                : throw file.Refusal("this is a zip archive inside another; unpack it first");
        }

        if (head is [0xD0, 0xCF, 0x11, 0xE0, ..] or [0x09, 0x08, _, 0x00, ..])
        {
            return new(file, "xls workbook", null, () => OldExcel.Sheets(Small(file), options, cancellation));
        }

        // Dropping the zero bytes makes the ASCII of UTF-16 legible too.
        var start = Encoding
            .Latin1.GetString(head)
            .Replace("\0", "", StringComparison.Ordinal)
            .TrimStart('ï', '»', '¿', 'ÿ', 'þ', ' ', '\t', '\r', '\n');
        bool Has(string mark) => start is ['<', ..] && start.Contains(mark, StringComparison.OrdinalIgnoreCase);
        TextFile Text() => new(Small(file), options, cancellation, Charset().Match(start).Groups[1].Value);

        // Each of the two may hold tags or names of the other.
        var isPage = (Has("<html") || Has("<!doctype html") || Has("<table") || Has("<meta ")) && !WorkbookTag().IsMatch(start);
        return Has("<office:document")
                ? new(file, "OpenDocument file", null, () =>
                    OpenDocument.Sheets(() => Package.OpenXml(new MemoryStream(Small(file).Head(int.MaxValue))), file)
                )
            : isPage ? new(file, "web page", null, () => MarkupTables.OfHtml(Text()))
            : Has("schemas-microsoft-com:office:spreadsheet") ? new(file, "Excel XML file", null, () => MarkupTables.OfExcelXml(Text()))
            : Has("<?xml") ? throw file.Refusal($"this is XML that no spreadsheet wrote; {SaveAgain}")
            : null;
    }

    // On a broken file, a library throws whatever its code happens upon.
    public T Guard<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception failure) when (failure is not (MarketException or OperationCanceledException or OutOfMemoryException))
        {
            throw File.Refusal(
                $"this {_kind} has a part that cannot be read ({Phrase.Clip(failure.Message)}); open it in a spreadsheet and {SaveAgain}"
            );
        }
    }

    public void Dispose() => _package?.Dispose();

    [GeneratedRegex("""(?:charset|encoding)\s*=\s*["']?([\w-]+)""", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Charset();

    [GeneratedRegex(@"<(\w+:)?Workbook[\s>]")]
    private static partial Regex WorkbookTag();

    private static InputFile Small(InputFile file) =>
        file.Length <= FileLimits.LoadedBytes
            ? file
            : throw file.Refusal($"a file of this kind may not pass {FileLimits.Over(FileLimits.LoadedBytes)}; {SaveAgain}");

    private sealed record OtherFile(byte[] Start, string Kind);
}
