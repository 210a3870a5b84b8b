using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using SellingInteractive.Input;

namespace SellingInteractive.Cells;

/// <summary>A zip archive: a workbook's parts, or a download with a table in it.</summary>
internal sealed class Package : IDisposable
{
    private static readonly string[] TableEndings = [".csv", ".tsv", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".market", ".json"];

    private static readonly XmlReaderSettings XmlSettings = new()
    {
        CloseInput = true,
        CheckCharacters = false,
        IgnoreComments = true,
        DtdProcessing = DtdProcessing.Ignore,
    };

    private readonly InputFile _file;
    private readonly ZipArchive _zip;
    private readonly Dictionary<string, ZipArchiveEntry> _parts = new(StringComparer.OrdinalIgnoreCase);

    private readonly HashSet<ZipArchiveEntry> _intact = [];

    private Package(InputFile file)
    {
        _file = file;
        _zip = new ZipArchive(file.Rewind(), ZipArchiveMode.Read, leaveOpen: true);

        // The sizes are the archive's own claims, but .NET unpacks no part beyond its claim.
        if (_zip.Entries.Sum(entry => Math.Clamp(entry.Length, 0, FileLimits.UnpackedBytes + 1)) > FileLimits.UnpackedBytes)
        {
            throw file.Refusal($"the file unpacks to more than {FileLimits.Over(FileLimits.UnpackedBytes)}; give the table as plain CSV");
        }

        foreach (var entry in _zip.Entries)
        {
            _parts.TryAdd(entry.FullName.Replace('\\', '/').TrimStart('/'), entry);
        }

        if (_zip.Entries.Any(entry => entry.IsEncrypted))
        {
            throw file.Refusal("this zip archive has a password; unpack it first");
        }

        const string Manifest = "META-INF/manifest.xml";
        if (Has(Manifest) && Elements(Manifest).Exists(element => element.Name.LocalName == "encryption-data"))
        {
            throw file.Refusal("this OpenDocument file has a password; save it without one");
        }

        string?[] places = [Links("").Find(link => link.Kind == "officeDocument").Part, "xl/workbook.xml", "xl/workbook.bin"];
        MainPart = Array.Find(places, Has);
        var other =
            Has("word/document.xml") ? "Word document"
            : Has("ppt/presentation.xml") ? "PowerPoint presentation"
            : Has("Index/Document.iwa") || Has("Index.zip") ? "document of Apple's Numbers, Pages or Keynote"
            : null;
        if (other is not null)
        {
            throw file.Refusal($"this is a {other}; {Workbook.SaveAgain}");
        }
    }

    /// <summary>An Excel workbook's own part, whatever it is called; null for another archive.</summary>
    public string? MainPart { get; }

    public bool IsOpenDocument => Has("content.xml");

    /// <summary>Null for a file that is no zip archive.</summary>
    public static Package? Open(InputFile file) => file.Head(4) is [0x50, 0x4B, 3, 4] ? Guard(file, () => new Package(file)) : null;

    /// <summary>The one table in an archive that is no workbook, and the options left for it. Null for any other file.</summary>
    public static InputFile? Unpack(InputFile file, ref ReadOptions options, CancellationToken cancellation)
    {
        using var package = Open(file);
        if (package is not { MainPart: null, IsOpenDocument: false })
        {
            return null;
        }

        var files = package
            ._parts.Keys.Where(name => Path.GetFileName(name) is [not '.', ..] && !name.StartsWith("__MACOSX/", StringComparison.Ordinal))
            .ToList();
        var tables = files.FindAll(name => TableEndings.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase))
            is [_, ..] known
            ? known
            : files;
        var wanted = options.Sheet;
        if (files.Find(name => new[] { name, Path.GetFileName(name) }.Contains(wanted, StringComparer.OrdinalIgnoreCase)) is { } chosen)
        {
            (tables, options) = ([chosen], options with { Sheet = null });
        }

        return tables is not [var only]
            ? throw file.Refusal(
                tables.Count == 0
                    ? "this zip archive holds no file"
                    : $"this zip archive holds {Phrase.List(tables)}; {options.Surface.ChoosePacked(tables[0])}"
            )
            : Guard(file, () =>
            {
                using var content = package.Read(only);
                return file.Part(content, only, cancellation);
            });
    }

    public static XmlReader OpenXml(Stream stream) => XmlReader.Create(stream, XmlSettings);

    public static XmlReader OpenXml(TextFile text) => XmlReader.Create(text.Open(), XmlSettings);

    public bool Has(string? part) => part is not null && _parts.ContainsKey(part);

    public Stream Read(string part)
    {
        if (!_parts.TryGetValue(part, out var entry))
        {
            throw _file.Refusal($"the part {Phrase.Quote(part)} of this file is missing; {Workbook.SaveAgain}");
        }

        if (_intact.Add(entry))
        {
            using var content = entry.Open();
            if (Checksum.Of(content) != entry.Crc32)
            {
                throw _file.Refusal(
                    $"this file is damaged: the checksum of its part {Phrase.Quote(part)} fails; download or save it again"
                );
            }
        }

        return entry.Open();
    }

    public XmlReader ReadXml(string part) => OpenXml(Read(part));

    public List<XElement> Elements(string part)
    {
        using var xml = ReadXml(part);
        return [.. XDocument.Load(xml).Descendants()];
    }

    /// <summary>The parts that one refers to. The last word of a link's type is the same in Strict workbooks as in others.</summary>
    public List<(string? Id, string Kind, string Part)> Links(string part)
    {
        var (folder, root) = (part[..(part.LastIndexOf('/') + 1)], new Uri("zip://root/"));
        var list = $"{folder}_rels/{part[folder.Length..]}.rels";
        return
        [
            .. from link in Has(list) ? Elements(list) : []
            let target = (string?)link.Attribute("Target")
            where target is not null && (string?)link.Attribute("TargetMode") != "External"
            let path = new Uri(new Uri(root, folder), target.Replace('\\', '/')).AbsolutePath.TrimStart('/')
            select (
                (string?)link.Attribute("Id"),
                ((string?)link.Attribute("Type") ?? "").Split('/')[^1],
                Has(path) ? path : Uri.UnescapeDataString(path)
            ),
        ];
    }

    public void Dispose() => _zip.Dispose();

    private static T Guard<T>(InputFile file, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception failure)
            when (failure is InvalidDataException or XmlException or UriFormatException or ArgumentException or NotSupportedException)
        {
            throw file.Refusal(
                $"this workbook or zip archive is cut short, or cannot be unpacked ({Phrase.Clip(failure.Message)}); "
                    + $"download or save it again"
            );
        }
    }
}
