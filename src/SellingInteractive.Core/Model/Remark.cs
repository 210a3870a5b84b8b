namespace SellingInteractive.Model;

/// <summary>Something that the user is told about their data. Unless it is sure, it is a warning.</summary>
/// <param name="Finding">What was seen or done. It names no option, so that any reader can be shown it.</param>
/// <param name="Advice">What to do if that is wrong, for whoever runs the commands.</param>
internal sealed record Remark(string Finding, string? Advice = null)
{
    /// <summary>True for a reading that the data, or the user's own option, leaves in no doubt.</summary>
    public bool IsSure { get; init; }

    /// <summary>The table that it is about, as the user named it.</summary>
    public string? File { get; init; }

    /// <summary>The finding and its advice.</summary>
    public string Text => Advice is null ? Finding : $"{Finding}; {Advice}";

    public static implicit operator Remark(string finding) => new(finding);

    public static Remark Sure(string finding, string? advice = null) => new(finding, advice) { IsSure = true };

    /// <summary>Sure readings as one short paragraph, which names each file once; null if there are none.</summary>
    public static string? Note(IEnumerable<Remark> remarks)
    {
        var sentences = remarks
            .Where(remark => remark.IsSure)
            .GroupBy(remark => remark.File)
            .SelectMany(file => file.Select((remark, at) => at == 0 && file.Key is not null ? $"From {remark}." : remark.Sentence()))
            .ToList();
        return sentences.Count == 0 ? null : string.Join(' ', sentences);
    }

    public override string ToString() => File is null ? Text : $"{File}: {Text}";

    private string Sentence() => $"{char.ToUpperInvariant(Text[0])}{Text[1..]}.";
}
