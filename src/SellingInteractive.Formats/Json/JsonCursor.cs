using System.Text;
using System.Text.Json;
using SellingInteractive.Input;
using SellingInteractive.Model;

namespace SellingInteractive.Json;

/// <summary>
/// Walks a JSON document and notes each fault at its place. Every method that reads a value leaves the cursor on that value's last
/// token.
/// </summary>
internal ref struct JsonCursor
{
    private readonly JsonText _text;
    private readonly ReadOnlySpan<byte> _bytes;
    private Utf8JsonReader _reader;

    public JsonCursor(ReadOnlySpan<byte> bytes, JsonText text)
    {
        _text = text;
        _bytes = bytes;
        _reader = new Utf8JsonReader(bytes, JsonText.Forgiving);
        _reader.Read();
    }

    public readonly int Offset => (int)_reader.TokenStartIndex;

    public readonly JsonTokenType Kind => _reader.TokenType;

    /// <summary>True on the start of an object; anything else is noted and skipped.</summary>
    public bool IsObject(string what) => Is(JsonTokenType.StartObject, what, "an object in { }");

    public bool IsArray(string what) => Is(JsonTokenType.StartArray, what, "a list in [ ]");

    /// <summary>Goes to the next value of an object.</summary>
    public bool NextProperty(out string key)
    {
        _reader.Read();
        key = Kind == JsonTokenType.PropertyName ? Scalar() : "";
        return Kind == JsonTokenType.PropertyName && _reader.Read();
    }

    /// <summary>
    /// Like <see cref="NextProperty"/> for an object of fixed fields: gives the key in capitals, and refuses a repeated one.
    /// </summary>
    public bool NextField(HashSet<string> seen, out string field)
    {
        while (NextProperty(out var key))
        {
            if (seen.Add(field = key.Trim().ToUpperInvariant()))
            {
                return true;
            }

            Fault($"{Phrase.Quote(key)} is given twice; keep one");
            Skip();
        }

        seen.Clear();
        field = "";
        return false;
    }

    public bool NextItem() => _reader.Read() && Kind != JsonTokenType.EndArray;

    public void Skip() => _reader.Skip();

    /// <summary>Skips a value, and returns its text.</summary>
    public ReadOnlySpan<byte> SkipValue()
    {
        var start = Offset;
        _reader.Skip();
        return _bytes[start..(int)_reader.BytesConsumed];
    }

    public void ExpectEnd() => _reader.Read();

    public readonly void Fault(string message) => _text.Fault(Offset, message);

    /// <summary>Null after noting a fault.</summary>
    public string? Name(string what)
    {
        var name = Padding.CleanName(Scalar());
        var fault = Kind is JsonTokenType.String or JsonTokenType.Number ? Limits.NameFault(name) : "must be text in quotes";
        return Accept(fault is null ? null : $"{what} {fault}") ? name : null;
    }

    /// <summary>A JSON number, or a string such as "1/3". Null after noting a fault.</summary>
    public Rational? Amount(string what, Amount amount)
    {
        var text = Scalar();
        if (
            amount == Model.Amount.Value
            && (Kind == JsonTokenType.Null || (Kind == JsonTokenType.String && NumberSpelling.IsNothing(text)))
        )
        {
            return 0;
        }

        if (amount != Model.Amount.Budget && amount != Model.Amount.Supply && Kind == JsonTokenType.Null)
        {
            return null;
        }

        var fault = NumberSpelling.ReadWithPoint(text, amount, out var value);
        return Accept(
            fault is null ? null
            : text.Length == 0 ? $"{what} must be a number"
            : $"{what}, {Phrase.Quote(text)}, {fault}"
        )
            ? value
            : (Rational?)null;
    }

    /// <summary>Null counts as false.</summary>
    public bool Flag(string field) =>
        Accept(Kind is JsonTokenType.True or JsonTokenType.False or JsonTokenType.Null ? null : $"'{field}' must be true or false")
        && Kind == JsonTokenType.True;

    /// <summary>Refuses a document of a later version at once, since none of it can be trusted to mean the same.</summary>
    public int CheckFormat() =>
        Rational.TryParse(Scalar(), out var format) && format.Denominator.IsOne && format >= 1 && format <= JsonText.NewestFormat
            ? (int)format.Numerator
            : throw _text.Refusal(
                Offset,
                format > JsonText.NewestFormat
                    ? $"this document has format {Phrase.Clip(Scalar())}, "
                        + $"and this release reads only formats 1 to {JsonText.NewestFormat}; update SellingInteractive"
                    : $"'format' must be from 1 to {JsonText.NewestFormat}"
            );

    /// <summary>The text of a key, string or number; empty for anything else.</summary>
    public string Scalar()
    {
        try
        {
            return Kind is JsonTokenType.String or JsonTokenType.PropertyName ? _reader.GetString()!
                : Kind == JsonTokenType.Number ? Encoding.UTF8.GetString(_reader.ValueSpan)
                : "";
        }
        catch (InvalidOperationException)
        {
            throw _text.Refusal(Offset, "this text has half of a \\u pair; write the character itself");
        }
    }

    /// <summary>With a fault, notes it and skips the value.</summary>
    public bool Accept(string? fault)
    {
        if (fault is not null)
        {
            Fault(fault);
            Skip();
        }

        return fault is null;
    }

    private bool Is(JsonTokenType kind, string what, string shape) => Accept(Kind == kind ? null : $"{what} must be {shape}");
}
