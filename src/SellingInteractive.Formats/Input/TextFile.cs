using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace SellingInteractive.Input;

/// <summary>An input whose encoding is settled, by one quick pass over its bytes that also counts its lines.</summary>
internal sealed class TextFile
{
    private const int Chunk = 1 << 15;

    private readonly Encoding _encoding;

    /// <param name="file">The bytes.</param>
    /// <param name="options">They may name the encoding.</param>
    /// <param name="cancellation">Stops the pass.</param>
    /// <param name="charset">The one that markup names for itself. Many pages name a wrong one, so valid UTF-8 overrules it.</param>
    public TextFile(InputFile file, ReadOptions options, CancellationToken cancellation, string charset = "")
    {
        File = file;
        if (file.Length > FileLimits.Bytes)
        {
            throw file.Refusal($"the file is larger than {FileLimits.Over(FileLimits.Bytes)}");
        }

        var head = file.Head(4096);
        var named = options.Encoding is null ? null : Named(options.Encoding);
        var stated = Marked(head) ?? named ?? UnmarkedUtf16(head);
        if (stated is null && head.Count(value => value is < 9 or (> 13 and < 26)) > 2 + (head.Length / 16))
        {
            throw file.Refusal("this is not a text file; give a .market, .csv, .tsv, .xlsx or .json file");
        }

        var faultyLine = Survey(cancellation);
        var declared = faultyLine is null || charset == "" ? null : CodePagesEncodingProvider.Instance.GetEncoding(charset);
        _encoding = stated ?? declared ?? Encoding.UTF8;
        if (faultyLine is not null && _encoding is UTF8Encoding)
        {
            if (stated is not null || !LooksLikeWindows1252(cancellation))
            {
                throw file.Refusal(
                    $"the text is not UTF-8, and its encoding cannot be told; save it as UTF-8"
                        + (options.Surface == Surface.None ? "" : $", or {options.Surface.SettleEncoding("windows-1251")}"),
                    faultyLine
                );
            }

            _encoding = Named("windows-1252");
            file.Warnings.Add(
                new(
                    $"{file.Name ?? "the input"} is not UTF-8, so it was read as Windows-1252",
                    $"if names look wrong, {options.Surface.SettleEncoding("windows-1250")}"
                )
            );
        }
    }

    public InputFile File { get; }

    /// <summary>About the number of lines; never far below it.</summary>
    public long Lines { get; private set; }

    public bool IsUtf8 => _encoding is UTF8Encoding;

    public bool HasQuotes { get; private set; }

    private bool HasOverlongLine { get; set; }

    public static Encoding Named(string name)
    {
        try
        {
            var plain = name.Trim().ToUpperInvariant() switch
            {
                "UTF8" or "UTF-8-SIG" => "utf-8",
                "UTF16" => "utf-16",
                ['C', 'P', .. var page] when ushort.TryParse(page, out var number) => CodePagesEncodingProvider
                    .Instance.GetEncoding(number)
                    ?.WebName
                    ?? name,
                var other => other,
            };
            return CodePagesEncodingProvider.Instance.GetEncoding(plain) ?? Encoding.GetEncoding(plain);
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            throw new MarketException($"no encoding {Phrase.Quote(name)}; use a name such as utf-8, utf-16, windows-1252 or shift_jis");
        }
    }

    public TextReader Open() => new StreamReader(File.Rewind(), _encoding, detectEncodingFromByteOrderMarks: true, Chunk, leaveOpen: true);

    public TextReader OpenLines() =>
        HasOverlongLine ? throw File.Refusal($"a line is longer than {FileLimits.Over(FileLimits.LineBytes)}") : Open();

    /// <summary>The first lines, for telling the format.</summary>
    public string[] Sample()
    {
        using var reader = Open();
        var buffer = new char[Math.Min(Chunk, File.Length)];
        return
        [
            .. new string(buffer, 0, reader.ReadBlock(buffer)).Split(['\r', '\n'], 101, StringSplitOptions.RemoveEmptyEntries).Take(100),
        ];
    }

    private static Encoding? Marked(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    // Digits and separators make every other byte zero.
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> head)
    {
        var (even, odd) = (0, 0);
        for (var i = 0; i + 1 < head.Length; i += 2)
        {
            even = even + (head[i] == 0 ? 1 : 0);
            odd = odd + (head[i + 1] == 0 ? 1 : 0);
        }

        return Math.Abs(even - odd) <= head.Length / 5 ? null
            : odd > even ? Encoding.Unicode
            : Encoding.BigEndianUnicode;
    }

    /// <summary>Returns the first line that is not UTF-8, if any.</summary>
    private int? Survey(CancellationToken cancellation)
    {
        var feeds = 0L;
        var returns = 0L;
        var unbroken = 0L;
        int? faultyLine = null;
        ForEachChunk(
            bytes =>
            {
                if (faultyLine is null && !Utf8.IsValid(bytes))
                {
                    _ = Utf8.ToUtf16(bytes, new char[bytes.Length], out var valid, out _, replaceInvalidSequences: false);
                    faultyLine = (int)
                        Math.Min(
                            int.MaxValue,
                            1 + Math.Max(feeds + bytes[..valid].Count((byte)'\n'), returns + bytes[..valid].Count((byte)'\r'))
                        );
                }

                (feeds, returns) = (feeds + bytes.Count((byte)'\n'), returns + bytes.Count((byte)'\r'));
                unbroken = bytes.ContainsAny((byte)'\n', (byte)'\r') ? 0 : unbroken + bytes.Length;
                HasQuotes = HasQuotes || bytes.Contains((byte)'"');
                HasOverlongLine |= unbroken > FileLimits.LineBytes;
            },
            cancellation
        );
        Lines = Math.Max(feeds, returns) + 1;
        return faultyLine;
    }

    // Western text has its accents one or two at a time. Other alphabets come in runs, and a file that is partly UTF-8 is neither.
    private bool LooksLikeWindows1252(CancellationToken cancellation)
    {
        var (run, plausible) = (0, true);
        ForEachChunk(
            bytes =>
            {
                for (var i = 0; i < bytes.Length && plausible; i++)
                {
                    run = bytes[i] < 0x80 ? 0 : run + 1;
                    plausible =
                        run == 0
                        || (
                            run < 5
                            && bytes[i] is not (0x81 or 0x8D or 0x8F or 0x90 or 0x9D)
                            && !(bytes[i] is 0xC2 or 0xC3 or 0xE2 && Rune.DecodeFromUtf8(bytes[i..], out _, out _) == OperationStatus.Done)
                        );
                }
            },
            cancellation
        );
        return plausible;
    }

    // No chunk ends inside a UTF-8 character.
    private void ForEachChunk(Action<ReadOnlySpan<byte>> visit, CancellationToken cancellation)
    {
        var stream = File.Rewind();
        var buffer = new byte[Chunk];
        var kept = 0;
        for (var left = File.Length; left > 0; )
        {
            cancellation.ThrowIfCancellationRequested();
            var count = (int)Math.Min(left, Chunk - kept);
            stream.ReadExactly(buffer, kept, count);
            left -= count;
            var bytes = buffer.AsSpan(0, kept + count);
            var lead = left > 0 ? bytes[^3..].LastIndexOfAnyInRange((byte)0xC0, (byte)0xFF) : -1;
            kept = lead < 0 ? 0 : 3 - lead;
            visit(bytes[..^kept]);
            bytes[^kept..].CopyTo(buffer);
        }
    }
}
