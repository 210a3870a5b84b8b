using System.Text;
using System.Text.Json;
using SellingInteractive.Input;
using SellingInteractive.Model;

namespace SellingInteractive.Json;

/// <summary>
/// Counts a large market's buyers, products and values as its JSON streams by, so that one past the limits is never loaded.
/// </summary>
internal sealed class JsonCensus
{
    private const int BytesWorthCounting = 8 << 20;

    private string _field = "";
    private int _buyers;
    private int _products;
    private long _values;

    public static void RefuseIfTooLarge(TextFile text, CancellationToken cancellation)
    {
        if (text.File.Length < BytesWorthCounting || text.File.Length > FileLimits.JsonBytes || !text.IsUtf8)
        {
            return;
        }

        var census = new JsonCensus();
        var stream = text.File.Rewind();
        var buffer = new byte[1 << 20];
        var length = 0;
        var state = new JsonReaderState(JsonText.Forgiving);
        try
        {
            for (var isFirst = true; stream.Read(buffer, length, buffer.Length - length) is > 0 and var read; isFirst = false)
            {
                cancellation.ThrowIfCancellationRequested();
                var bytes = buffer.AsSpan(0, length + read);
                bytes = isFirst && bytes.StartsWith("\uFEFF"u8) ? bytes[3..] : bytes;
                var reader = new Utf8JsonReader(bytes, isFinalBlock: false, state);
                census.Count(ref reader);
                if (Limits.SizeFault(census._buyers, census._products, census._values) is { } fault)
                {
                    throw text.File.Refusal($"the market {fault}");
                }

                var unread = bytes[(int)reader.BytesConsumed..];
                unread.CopyTo(buffer);
                (state, length) = (reader.CurrentState, unread.Length);
            }
        }
        catch (JsonException)
        {
            // The full reading names the place.
        }
    }

    private void Count(ref Utf8JsonReader reader)
    {
        while (reader.Read())
        {
            if (reader.CurrentDepth == 1 && reader.TokenType == JsonTokenType.PropertyName)
            {
                _field = Encoding.UTF8.GetString(reader.ValueSpan).Trim().ToUpperInvariant();
            }
            else if (reader.CurrentDepth == 2 && reader.TokenType is JsonTokenType.StartObject or JsonTokenType.PropertyName)
            {
                _buyers += _field == "BUYERS" ? 1 : 0;
                _products += _field == "PRODUCTS" ? 1 : 0;
            }
            else if (
                reader.CurrentDepth == 4
                && reader.TokenType is JsonTokenType.Number or JsonTokenType.String
                && reader.ValueSpan is not [(byte)'0']
            )
            {
                _values += _field == "BUYERS" ? 1 : 0;
            }
        }
    }
}
