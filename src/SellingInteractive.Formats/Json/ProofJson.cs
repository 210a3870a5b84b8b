using System.Buffers;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using SellingInteractive.Input;
using SellingInteractive.Proofs;

namespace SellingInteractive.Json;

/// <summary>The field that turns a solution's JSON into a proof file. docs/proofs.md describes it.</summary>
internal static class ProofJson
{
    public const string Field = "claim";

    // Evidence takes up to some twenty times its text in memory.
    public const long MostBytes = 100_000_000;

    // Reducing a fraction takes time that grows with the square of its length, and cannot be stopped.
    private const double MostSquaredLengths = 4e11;

    private static readonly JsonSerializerOptions Options = new()
    {
        // A file-based app turns the implicit resolver off.
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { AddStoredTrees } },
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        AllowOutOfOrderMetadataProperties = true,
        AllowDuplicateProperties = false,
        Converters = { new ExactNumbers(), new OneWord<StoredKind>(), new OneWord<MoveKind>() },
    };

    public static string Write(Claim claim) =>
        JsonSerializer.Serialize(
            claim.Evidence is RevenueEvidence trees ? claim with { Evidence = StoredTrees.Of(trees) } : claim,
            Options
        );

    public static Claim Read(JsonText text) =>
        text.Read(
            (ref json) =>
            {
                Claim? claim = null;
                for (var isObject = json.IsObject("a proof"); isObject && json.NextProperty(out var key); )
                {
                    var start = json.Offset;
                    var value = json.SkipValue();
                    claim = key == Field ? Parse(value, cause => text.Refusal(start, cause)) : claim;
                }

                text.Errors.ThrowIfAny();
                return claim
                    ?? throw text.Refusal(0, $"there is no field '{Field}', so this is no proof; save one with solve --proof FILE");
            }
        );

    private static void AddStoredTrees(JsonTypeInfo type)
    {
        if (type.Type == typeof(Evidence))
        {
            type.PolymorphismOptions!.DerivedTypes.Add(new JsonDerivedType(typeof(StoredTrees), StoredTrees.Kind));
        }
    }

    private static Claim? Parse(ReadOnlySpan<byte> json, Func<string, MarketException> refusal)
    {
        try
        {
            if (json.Length > MostBytes)
            {
                throw refusal($"the evidence is larger than {FileLimits.Over(MostBytes)}");
            }

            if (SquaredLengths(json) > MostSquaredLengths)
            {
                throw refusal("the evidence has too many very long amounts: the squares of their lengths may add up to 4e11");
            }

            var claim = JsonSerializer.Deserialize<Claim>(json, Options);
            return claim?.Evidence is StoredTrees trees ? claim with { Evidence = trees.Read() } : claim;
        }
        catch (Exception failure) when (failure is JsonException or NotSupportedException)
        {
            var path = Field + (failure as JsonException)?.Path?.TrimStart('$');
            throw refusal($"the proof is damaged at {Phrase.Clip(path)}: a field there is missing, unknown or of the wrong form");
        }
    }

    private static double SquaredLengths(ReadOnlySpan<byte> json)
    {
        var sum = 0.0;
        var isQuoted = false;
        foreach (var piece in json.Split((byte)'"'))
        {
            sum += isQuoted ? Math.Pow(json[piece].Length, 2) : 0;
            isQuoted = !isQuoted;
        }

        return sum;
    }

    /// <summary>A member's name in small letters. The standard converter would also take a list of names, and join their bits.</summary>
    private sealed class OneWord<T> : JsonConverter<T>
        where T : struct, Enum
    {
        private static readonly Dictionary<string, T> ByWord = Enum.GetValues<T>().ToDictionary(Word, StringComparer.OrdinalIgnoreCase);

        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType == JsonTokenType.String && ByWord.TryGetValue(reader.GetString()!, out var member)
                ? member
                : throw new JsonException();

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => writer.WriteStringValue(Word(value));

        private static string Word(T member) => JsonNamingPolicy.KebabCaseLower.ConvertName(member.ToString());
    }

    /// <summary>Fractions in quotes, since a JSON number would be rounded on its way.</summary>
    private sealed class ExactNumbers : JsonConverter<Rational>
    {
        // Reducing a longer fraction could not be stopped in time.
        private const int LongestNumber = 300_000;

        private static readonly SearchValues<byte> PlainCharacters = SearchValues.Create("0123456789/-."u8);

        public override Rational Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            // An exponent would let a few bytes fill much memory.
            var isPlain = reader.ValueSpan.Length <= LongestNumber && !reader.ValueSpan.ContainsAnyExcept(PlainCharacters);
            return isPlain && Rational.TryParse(reader.GetString(), out var number) ? number : throw new JsonException();
        }

        public override void Write(Utf8JsonWriter writer, Rational value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.ToString());
    }
}
