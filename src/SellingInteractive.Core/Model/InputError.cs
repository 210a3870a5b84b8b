using System.Globalization;

namespace SellingInteractive;

/// <summary>One fault in a user's input, with its place where it has one.</summary>
public sealed record InputError
{
    internal InputError(string message) => Message = message;

    /// <summary>The cause and, where one is likely, the fix.</summary>
    public string Message { get; internal init; }

    /// <summary>The path as the user gave it; null for a notebook cell or a C# call.</summary>
    public string? File { get; internal init; }

    /// <summary>The line of a text or the row of a table, from 1.</summary>
    public int? Line { get; internal init; }

    /// <summary>The character in a line or the column of a table, from 1.</summary>
    public int? Column { get; internal init; }

    internal bool InTable { get; init; }

    /// <summary>The message at a place, which is an error whose own message goes first.</summary>
    internal static InputError At(InputError? place, string message) =>
        place is null ? new InputError(message) : place with { Message = place.Message + message };

    /// <summary>The place, then the message.</summary>
    public override string ToString()
    {
        string?[] parts =
        [
            File,
            Line is null ? null : string.Create(CultureInfo.InvariantCulture, $"{(InTable ? "row" : "line")} {Line}"),
            Column is null ? null : string.Create(CultureInfo.InvariantCulture, $"column {Column}"),
        ];
        var place = string.Join(", ", parts.OfType<string>());
        return place.Length == 0 ? Message : $"{place}: {Message}";
    }
}
