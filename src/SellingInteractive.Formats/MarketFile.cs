using SellingInteractive.Input;
using SellingInteractive.Json;

namespace SellingInteractive;

/// <summary>Reads market text, separated text, workbooks and JSON.</summary>
public static class MarketFile
{
    /// <summary>Reads a market. The file's content tells its format where the extension does not.</summary>
    /// <exception cref="MarketException">The file is missing, faulty or ambiguous; each error has its place and a fix.</exception>
    public static Market Read(string path, ReadOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(path);
        options ??= new ReadOptions();
        return FilePaths.Guard(path, "read", () =>
        {
            using var file = InputFile.Open(path, options.BaseFolder, cancellationToken);
            return FormatReader.ReadMarket(file, options, cancellationToken);
        });
    }

    /// <summary>Reads a market from the rest of a stream, which stays open. The content tells the format.</summary>
    /// <exception cref="MarketException">The content is faulty or ambiguous; each error has its place and a fix.</exception>
    public static Market Read(Stream stream, ReadOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        options ??= new ReadOptions();
        return FilePaths.Guard(null, "read", () =>
        {
            using var file = InputFile.From(stream, options.Surface, cancellationToken);
            return FormatReader.ReadMarket(file, options, cancellationToken);
        });
    }

    /// <summary>
    /// Reads an outcome to check from JSON: a saved solution, or <c>{"prices": {…}}</c> with or without <c>"choices": {…}</c>.
    /// </summary>
    /// <exception cref="MarketException">The file is missing or faulty.</exception>
    public static Outcome ReadOutcome(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return FilePaths.Guard(path, "read", () =>
        {
            using var file = InputFile.Open(path, null, default);
            return OutcomeJson.Read(JsonText.From(new TextFile(file, new ReadOptions(), default)));
        });
    }

    /// <summary>Reads an outcome from the rest of a stream, which stays open.</summary>
    /// <exception cref="MarketException">The content is faulty.</exception>
    public static Outcome ReadOutcome(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return FilePaths.Guard(null, "read", () =>
        {
            using var file = InputFile.From(stream, Surface.CSharp, default);
            return OutcomeJson.Read(JsonText.From(new TextFile(file, new ReadOptions(), default)));
        });
    }
}
