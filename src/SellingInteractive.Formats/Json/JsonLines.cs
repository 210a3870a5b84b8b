using System.Text.Encodings.Web;
using SellingInteractive.Output;

namespace SellingInteractive.Json;

/// <summary>Our documents hold one product or buyer a line, a layout that reads and compares well and that Utf8JsonWriter lacks.</summary>
internal static class JsonLines
{
    public static string Quote(string text) => $"\"{JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(text)}\"";

    public static void WriteList(TextWriter json, string key, int count, Func<int, string> fields, CancellationToken cancellation)
    {
        json.Write($",\n  \"{key}\": [");
        var lead = "\n    { ";
        foreach (var line in OrderedLines.Make(count, fields, cancellation))
        {
            json.Write(lead);
            json.Write(line);
            json.Write(" }");
            lead = ",\n    { ";
        }

        json.Write("\n  ]");
    }
}
