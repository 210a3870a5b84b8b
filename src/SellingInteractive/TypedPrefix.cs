namespace SellingInteractive.Notebook;

/// <summary>
/// The part of a word that was typed before Tab. JupyterLab may replace only what follows its last mark, such as the hyphen of E-bike,
/// so after a mark a completion must start with the very letters that were typed.
/// </summary>
internal static class TypedPrefix
{
    /// <summary>The text to insert in place of what was typed; null where it would have to start otherwise, as with a quote.</summary>
    public static string? Completed(string typed, string completion) =>
        typed.All(char.IsLetterOrDigit) ? completion
        : completion.StartsWith(typed, StringComparison.OrdinalIgnoreCase) ? typed + completion[typed.Length..]
        : null;
}
