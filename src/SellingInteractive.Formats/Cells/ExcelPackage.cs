using System.Text.RegularExpressions;
using SellingInteractive.Model;

namespace SellingInteractive.Cells;

/// <summary>
/// What the XML and the binary form of a zipped Excel workbook share: sheets, a list of texts, and formats that make dates.
/// </summary>
internal abstract partial class ExcelPackage(Package package)
{
    protected Package Package => package;

    protected List<string> Texts { get; } = [];

    /// <summary>For each cell style, the number of its format.</summary>
    protected List<int> Styles { get; } = [];

    protected Dictionary<int, string> Formats { get; } = [];

    protected bool StartsIn1904 { get; set; }

    private bool[] DateStyles => field ??= [.. Styles.Select(IsDateFormat)];

    /// <summary>Sheets of charts, dialogs and macros hold no table, and are left out.</summary>
    public static IEnumerable<Sheet> Sheets(Package package, string main, List<Remark> warnings)
    {
        ExcelPackage book = main.EndsWith(".bin", StringComparison.OrdinalIgnoreCase)
            ? new ExcelBinary(package)
            : new ExcelXml(package, warnings);
        var links = package.Links(main);
        string? Find(string kind) =>
            Array.Find([links.Find(link => link.Kind == kind).Part, $"xl/{kind}{Path.GetExtension(main)}"], package.Has);
        if (Find("sharedStrings") is { } texts)
        {
            book.ReadTexts(texts);
        }

        if (Find("styles") is { } styles)
        {
            book.ReadStyles(styles);
        }

        return from sheet in book.ReadSheets(main)
            join link in links on sheet.Link equals link.Id
            where link.Kind == "worksheet"
            select new Sheet(sheet.Name, sheet.IsVisible, merges => book.ReadRows(link.Part, merges));
    }

    protected abstract List<(string Name, bool IsVisible, string? Link)> ReadSheets(string part);

    protected abstract void ReadTexts(string part);

    protected abstract void ReadStyles(string part);

    protected abstract IEnumerable<SheetRow> ReadRows(string part, List<Merge> merges);

    protected object Shown(double number, int style) =>
        (uint)style < (uint)DateStyles.Length && DateStyles[style] && number is >= 0 and < 2_900_000
            ? DateTime.FromOADate(number + (StartsIn1904 && number >= 1 ? 1462 : 0))
            : number;

    // Quoted text, an escaped, padding or filling character, and a colour, condition or locale in brackets.
    [GeneratedRegex("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+\\])[^\\]]*\\]|General", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Literals();

    private bool IsDateFormat(int format)
    {
        if (!Formats.TryGetValue(format, out var code))
        {
            return format is (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 45 and <= 47) or (>= 50 and <= 58);
        }

        // Digits have a place in a date only as parts of a second.
        var marks = Literals().Replace(code[..Math.Min(code.Length, 255)], "").Split(';')[0].ToUpperInvariant();
        return marks.AsSpan().ContainsAny("YMDHS")
            && (!marks.AsSpan().ContainsAny("0#?") || marks.Contains("S.0", StringComparison.Ordinal));
    }
}
