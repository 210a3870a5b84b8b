using System.Text;
using System.Text.Json;
using SellingInteractive.Input;

namespace SellingInteractive.Json;

/// <summary>A JSON document as UTF-8, and the faults found in it.</summary>
internal sealed class JsonText
{
    /// <summary>The newest version of our documents that this release reads.</summary>
    public const int NewestFormat = 4;

    public static readonly JsonReaderOptions Forgiving = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    private readonly ReadOnlyMemory<byte> _bytes;
    private readonly string? _file;

    // Places are mostly asked for in order, so the count of lines goes on from the last.
    private (int Offset, int Line) _counted = (0, 1);

    public JsonText(ReadOnlyMemory<byte> bytes, string? file) =>
        (_bytes, _file, Errors) = (bytes.Span.StartsWith("\uFEFF"u8) ? bytes[3..] : bytes, file, new ErrorList(file));

    public delegate T Reading<out T>(ref JsonCursor cursor);

    public ErrorList Errors { get; }

    public static JsonText From(TextFile text)
    {
        // Another encoding's text may triple in UTF-8.
        var most = text.IsUtf8 ? FileLimits.JsonBytes : FileLimits.JsonBytes / 4;
        if (text.File.Length > most)
        {
            throw text.File.Refusal($"the JSON is larger than {FileLimits.Over(most)}; use CSV");
        }

        using var reader = text.Open();
        return new(text.IsUtf8 ? text.File.Head(int.MaxValue) : Encoding.UTF8.GetBytes(reader.ReadToEnd()), text.File.Name);
    }

    /// <summary>Runs one pass, which starts on the document's first token.</summary>
    public T Read<T>(Reading<T> reading) =>
        Peek(
            (ref cursor) =>
            {
                var result = reading(ref cursor);
                cursor.ExpectEnd();
                return result;
            }
        );

    /// <summary>Like <see cref="Read"/>, for a pass that may stop before the end.</summary>
    public T Peek<T>(Reading<T> reading)
    {
        try
        {
            var cursor = new JsonCursor(_bytes.Span, this);
            return reading(ref cursor);
        }
        catch (JsonException failure)
        {
            var lineStart = 0;
            for (var line = 0; line < failure.LineNumber; line++)
            {
                lineStart += _bytes.Span[lineStart..].IndexOf((byte)'\n') + 1;
            }

            var offset = (int)Math.Min(lineStart + (failure.BytePositionInLine ?? 0), _bytes.Length);
            throw Refusal(offset, SyntaxFault(offset));
        }
    }

    public void Fault(int offset, string message) => Errors.Add(Error(offset, message));

    public MarketException Refusal(int offset, string message) => new([Error(offset, message)]);

    public int LineOf(int offset)
    {
        var (from, line) = offset >= _counted.Offset ? _counted : (0, 1);
        _counted = (offset, line + _bytes.Span[from..offset].Count((byte)'\n'));
        return _counted.Line;
    }

    public SellingRules.Place PlaceOf(int offset) => message => Error(offset, message);

    private string SyntaxFault(int offset)
    {
        var ahead = Encoding.UTF8.GetString(_bytes.Span[offset..Math.Min(offset + 12, _bytes.Length)]);

        // Python writes these for an empty cell and for no limit.
        var word = Array.Find(["NaN", "Infinity"], word => ahead.StartsWith(word, StringComparison.Ordinal));
        return ahead.Length == 0 ? "the JSON ends early; close each bracket and quote"
            : word is not null ? $"{word} is not valid JSON; write a number, or null for no value or no limit"
            : ahead.StartsWith("```", StringComparison.Ordinal) ? "a Markdown code fence is not valid JSON; remove the lines of ```"
            : $"this is not valid JSON; look for a missing comma, bracket or double quote before {Phrase.Quote(ahead)}";
    }

    private InputError Error(int offset, string message)
    {
        var before = _bytes.Span[..offset];
        return new(message)
        {
            File = _file,
            Line = LineOf(offset),
            Column = Encoding.UTF8.GetCharCount(before[(before.LastIndexOf((byte)'\n') + 1)..]) + 1,
        };
    }
}
