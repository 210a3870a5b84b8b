namespace SellingInteractive.Documents;

/// <summary>The scripts and styles inside this assembly.</summary>
internal static class Embedded
{
    public static string Read(string name)
    {
        using var reader = new StreamReader(typeof(Embedded).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    /// <summary>On one line and without its comments, each of which has a line to itself, since every output stores a copy.</summary>
    public static string Compact(string name) =>
        string.Concat(Read(name).Split('\n', StringSplitOptions.TrimEntries).Where(line => !line.StartsWith('/')));
}
