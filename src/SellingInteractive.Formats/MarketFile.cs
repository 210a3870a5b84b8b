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
    /// Reads an outcome to check: a table of products and prices, a solution saved as JSON, or <c>{"prices": {…}}</c> with or without
    /// <c>"choices": {…}</c>.
    /// </summary>
    /// <exception cref="MarketException">The file is missing or faulty.</exception>
    public static Outcome ReadOutcome(string path) => ReadOutcome(path, _ => { });

    /// <summary>Reads the outcome of a proof file with its evidence, which checking that outcome then verifies.</summary>
    /// <exception cref="MarketException">The file is missing or faulty, or holds no evidence.</exception>
    public static Outcome ReadProof(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return FilePaths.Guard(path, "read", () =>
        {
            using var file = InputFile.Open(path, null, default);
            var text = JsonText.From(new TextFile(file, new ReadOptions { Surface = Surface.None }, default));
            var claim = ProofJson.Read(text);
            return OutcomeJson.Read(text).With(claim);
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
            return FormatReader.ReadOutcome(file, _ => { });
        });
    }

    /// <summary>What had to be guessed about a table goes to <paramref name="warn"/>.</summary>
    internal static Outcome ReadOutcome(string path, Action<string> warn)
    {
        ArgumentNullException.ThrowIfNull(path);
        return FilePaths.Guard(path, "read", () =>
        {
            using var file = InputFile.Open(path, null, default);
            return FormatReader.ReadOutcome(file, warn);
        });
    }
}
