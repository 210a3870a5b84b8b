using System.Text.Json;
using SellingInteractive.Model;

namespace SellingInteractive.Json;

/// <summary>What a saved solution or a price list still tells without its market.</summary>
internal sealed record SavedSolution(IReadOnlyDictionary<string, Rational> Prices)
{
    /// <summary>Those of profit, revenue and utility that it has, in that order.</summary>
    public OrderedDictionary<string, Rational> Totals { get; } = [];

    public Dictionary<string, Rational> Sold { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>By buyer, each product taken, and by how many; a counted buyer may take several.</summary>
    public Dictionary<string, List<(string? Product, long Buyers)>> Choices { get; } = new(StringComparer.OrdinalIgnoreCase);

    public bool IsUnproven { get; private init; }

    /// <summary>The text has been read as an outcome, so it is a JSON object. A field of another shape counts as absent.</summary>
    public static SavedSolution Of(Outcome outcome, string json)
    {
        var forgiving = new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };
        using var document = JsonDocument.Parse(json, forgiving);
        var root = document.RootElement;
        var saved = new SavedSolution(outcome.Prices) { IsUnproven = Text(root, "status") == "feasible" };
        foreach (var total in (string[])["profit", "revenue", "utility"])
        {
            if (Number(root, total) is { } amount)
            {
                saved.Totals[total] = amount;
            }
        }

        foreach (var (name, product) in Named(root, "products"))
        {
            if (Number(product, "sold") is { } sold)
            {
                saved.Sold[name] = sold;
            }
        }

        foreach (var (name, buyer) in Named(root, "buyers"))
        {
            saved.Choices.TryAdd(name, []);
            saved.Choices[name].Add((Text(buyer, "product"), CountOf(buyer)));
        }

        return saved;
    }

    private static IEnumerable<(string Name, JsonElement Entry)> Named(JsonElement root, string list)
    {
        IEnumerable<JsonElement> entries = Field(root, list, JsonValueKind.Array)?.EnumerateArray() ?? Enumerable.Empty<JsonElement>();
        return entries.Where(entry => Text(entry, "name") is not null).Select(entry => (Text(entry, "name")!, entry));
    }

    private static long CountOf(JsonElement buyer) =>
        Number(buyer, "count") is { } count && Limits.QuantityFault(count) is null ? (long)count.Numerator : 1;

    private static string? Text(JsonElement owner, string name) => Field(owner, name, JsonValueKind.String)?.GetString();

    private static Rational? Number(JsonElement owner, string name) =>
        Rational.TryParse(Field(owner, name, JsonValueKind.Number)?.GetRawText() ?? "", out var number) ? number : default(Rational?);

    private static JsonElement? Field(JsonElement owner, string name, JsonValueKind kind) =>
        owner.ValueKind == JsonValueKind.Object && owner.TryGetProperty(name, out var field) && field.ValueKind == kind ? field : null;
}
