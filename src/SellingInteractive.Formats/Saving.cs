using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text;
using SellingInteractive.Input;
using SellingInteractive.Json;
using SellingInteractive.Numbers;
using SellingInteractive.Output;
using SellingInteractive.Proofs;
using SellingInteractive.Text;

namespace SellingInteractive;

/// <summary>Writes markets and results. A file is replaced in one step, so a failure leaves the old one whole.</summary>
public static class Saving
{
    private static readonly string[] TableExtensions = [".csv", ".tsv", ".xlsx"];
    private static readonly string[] SolutionExtensions = [.. TableExtensions, ".json"];
    private static readonly string[] MarketExtensions = [".market", .. SolutionExtensions];

    /// <summary>Saves a market so that it reads back equal.</summary>
    /// <param name="market">What to save.</param>
    /// <param name="path">Ends in .market, .csv, .tsv, .xlsx or .json.</param>
    /// <param name="overwriteInput">Allows replacing a file that the market was read from.</param>
    /// <param name="cancellationToken">Stops the writing, and leaves any old file as it was.</param>
    /// <exception cref="MarketException">The path cannot be written, has another extension, or is an input.</exception>
    public static void Save(this Market market, string path, bool overwriteInput = false, CancellationToken cancellationToken = default) =>
        Save(market, path, overwriteInput, Surface.CSharp, cancellationToken);

    /// <summary>Saves the prices and who buys what.</summary>
    /// <param name="solution">What to save.</param>
    /// <param name="path">Ends in .csv, .tsv, .xlsx or .json.</param>
    /// <param name="overwriteInput">Allows replacing a file that the market was read from.</param>
    /// <param name="cancellationToken">Stops the writing, and leaves any old file as it was.</param>
    /// <exception cref="MarketException">The path cannot be written, has another extension, or is an input.</exception>
    public static void Save(
        this Solution solution,
        string path,
        bool overwriteInput = false,
        CancellationToken cancellationToken = default
    ) => Save(solution, path, overwriteInput, Surface.CSharp, cancellationToken);

    /// <summary>Saves a row for each product, with its price. <see cref="MarketFile.ReadOutcome(string)"/> reads it back.</summary>
    /// <param name="solution">Whose prices to save.</param>
    /// <param name="path">Ends in .csv, .tsv or .xlsx.</param>
    /// <param name="overwriteInput">Allows replacing a file that the market was read from.</param>
    /// <param name="cancellationToken">Stops the writing, and leaves any old file as it was.</param>
    /// <exception cref="MarketException">The path cannot be written, has another extension, or is an input.</exception>
    public static void SavePriceList(
        this Solution solution,
        string path,
        bool overwriteInput = false,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(solution);
        Save(PriceList.Of(solution), path, overwriteInput, Surface.CSharp, cancellationToken);
    }

    /// <summary>Saves a row for each product, with the price that is recommended or was given.</summary>
    /// <param name="forecast">Whose prices to save.</param>
    /// <param name="path">Ends in .csv, .tsv or .xlsx.</param>
    /// <param name="overwriteInput">Allows replacing a file that the market was read from.</param>
    /// <param name="cancellationToken">Stops the writing, and leaves any old file as it was.</param>
    /// <exception cref="MarketException">The path cannot be written, has another extension, or is an input.</exception>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their first parameter.")]
    public static void SavePriceList(
        this Forecast forecast,
        string path,
        bool overwriteInput = false,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(forecast);
        Save(PriceList.Of(forecast), path, overwriteInput, Surface.CSharp, cancellationToken);
    }

    /// <summary>Saves the prices, with what they should sell and earn.</summary>
    /// <param name="forecast">What to save.</param>
    /// <param name="path">Ends in .csv, .tsv, .xlsx or .json.</param>
    /// <param name="overwriteInput">Allows replacing a file that the market was read from.</param>
    /// <param name="cancellationToken">Stops the writing, and leaves any old file as it was.</param>
    /// <exception cref="MarketException">The path cannot be written, has another extension, or is an input.</exception>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their first parameter.")]
    public static void Save(
        this Forecast forecast,
        string path,
        bool overwriteInput = false,
        CancellationToken cancellationToken = default
    ) => Save(forecast, path, overwriteInput, Surface.CSharp, cancellationToken);

    /// <summary>Saves a solution with its evidence, as JSON that <see cref="MarketFile.ReadProof"/> reads.</summary>
    /// <param name="solution">Best solved with <see cref="SolveOptions.FullProof"/>.</param>
    /// <param name="path">It may not be a file that the market was read from.</param>
    /// <param name="cancellationToken">Stops the writing, and leaves any old file as it was.</param>
    /// <exception cref="MarketException">The path cannot be written or is an input, or the evidence has failed or is too large.</exception>
    public static void SaveProof(this Solution solution, string path, CancellationToken cancellationToken = default) =>
        WriteProof(solution, path, doubt => throw FilePaths.Refusal(path, doubt), cancellationToken);

    /// <summary>Saves each point's totals, prices and sales.</summary>
    /// <param name="sweep">What to save.</param>
    /// <param name="path">Ends in .csv, .tsv, .xlsx or .json.</param>
    /// <param name="overwriteInput">Allows replacing a file that the market was read from.</param>
    /// <param name="cancellationToken">Stops the writing, and leaves any old file as it was.</param>
    /// <exception cref="MarketException">The path cannot be written, has another extension, or is an input.</exception>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their first parameter.")]
    public static void Save(this Sweep sweep, string path, bool overwriteInput = false, CancellationToken cancellationToken = default) =>
        Save(sweep, path, overwriteInput, Surface.CSharp, cancellationToken);

    /// <summary>The document that <c>selling try --json</c> prints.</summary>
    public static string ToJson(this Trial trial)
    {
        ArgumentNullException.ThrowIfNull(trial);
        return Collect(json => AnalysisJson.Write(trial, json));
    }

    /// <summary>The document that <c>selling recommend --json</c> prints.</summary>
    public static string ToJson(this Forecast forecast)
    {
        ArgumentNullException.ThrowIfNull(forecast);
        return Collect(json => ForecastJson.Write(forecast, json));
    }

    /// <summary>Each point's totals, prices and sales as JSON.</summary>
    public static string ToJson(this Sweep sweep)
    {
        ArgumentNullException.ThrowIfNull(sweep);
        return Collect(json => AnalysisJson.Write(sweep, json));
    }

    /// <summary>The document that <c>selling solve --json</c> prints.</summary>
    public static string ToJson(this Solution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        return Collect(json => SolutionJson.Write(solution, json));
    }

    /// <summary>The market as JSON, which <see cref="MarketFile"/> reads back equal.</summary>
    public static string ToJson(this Market market)
    {
        ArgumentNullException.ThrowIfNull(market);
        return Collect(json => MarketJsonWriter.Write(market, json));
    }

    /// <summary>The market as market text, which <see cref="MarketText.Parse"/> reads back equal.</summary>
    public static string ToMarketText(this Market market)
    {
        ArgumentNullException.ThrowIfNull(market);
        return Collect(text => MarketTextWriter.Write(market, text));
    }

    internal static void Save(Market market, string path, bool force, Surface surface, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(market);
        var extension = Extension(path, "market", MarketExtensions);
        InputGuard.Check(market.Inputs(), path, force, surface);
        switch (extension)
        {
            case ".market":
                AtomicFile.WriteText(path, text => MarketTextWriter.Write(market, text, cancellation));
                break;
            case ".json":
                AtomicFile.WriteText(path, json => MarketJsonWriter.Write(market, json, cancellation));
                break;
            case ".xlsx":
                var table = MarketTable.Of(market, isWorkbook: true);
                if (table.Count > WorkbookWriter.MostRows)
                {
                    throw FilePaths.Refusal(
                        path,
                        $"a sheet holds at most {Readable.Count(WorkbookWriter.MostRows - 1, "buyer")} or rows of values; "
                            + $"save this market as .csv"
                    );
                }

                AtomicFile.Write(path, stream => WorkbookWriter.Write(stream, [table], cancellation));
                break;
            default:
                SaveSeparated(MarketTable.Of(market, isWorkbook: false), market, path, extension, cancellation);
                break;
        }
    }

    internal static void Save(Solution solution, string path, bool force, Surface surface, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(solution);
        switch (CheckSolutionPath(solution.Market, path, force, surface))
        {
            case ".json":
                AtomicFile.WriteText(path, json => SolutionJson.Write(solution, json, cancellation));
                break;
            case ".xlsx":
                OutputTable[] sheets =
                [
                    Tabulation.OfPrices(solution),
                    Tabulation.OfPurchases(solution, isWorkbook: true),
                    Tabulation.OfSummary(solution),
                ];
                AtomicFile.Write(path, stream => WorkbookWriter.Write(stream, sheets, cancellation));
                break;
            case var extension:
                SaveSeparated(Tabulation.OfPurchases(solution, isWorkbook: false), solution.Market, path, extension, cancellation);
                break;
        }
    }

    internal static void Save(Sweep sweep, string path, bool force, Surface surface, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(sweep);
        switch (CheckSweepPath(sweep.Market, path, force, surface))
        {
            case ".json":
                AtomicFile.WriteText(path, json => AnalysisJson.Write(sweep, json, cancellation));
                break;
            case ".xlsx":
                AtomicFile.Write(path, stream => WorkbookWriter.Write(stream, [Tabulation.OfSweep(sweep, isWorkbook: true)], cancellation));
                break;
            case var extension:
                SaveSeparated(Tabulation.OfSweep(sweep, isWorkbook: false), sweep.Market, path, extension, cancellation);
                break;
        }
    }

    internal static void Save(Forecast forecast, string path, bool force, Surface surface, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(forecast);
        switch (CheckForecastPath(forecast.Market, path, force, surface))
        {
            case ".json":
                AtomicFile.WriteText(path, json => ForecastJson.Write(forecast, json, cancellation));
                break;
            case ".xlsx":
                OutputTable[] sheets = [ForecastTables.OfPrices(forecast, isWorkbook: true), ForecastTables.OfSummary(forecast)];
                AtomicFile.Write(path, stream => WorkbookWriter.Write(stream, sheets, cancellation));
                break;
            case var extension:
                SaveSeparated(ForecastTables.OfPrices(forecast, isWorkbook: false), forecast.Market, path, extension, cancellation);
                break;
        }
    }

    internal static void Save(PriceList prices, string path, bool force, Surface surface, CancellationToken cancellation)
    {
        var extension = CheckPriceListPath(prices.Market, path, force, surface);
        if (extension == ".xlsx")
        {
            AtomicFile.Write(path, stream => WorkbookWriter.Write(stream, [prices.ToTable(isWorkbook: true)], cancellation));
        }
        else
        {
            SaveSeparated(prices.ToTable(isWorkbook: false), prices.Market, path, extension, cancellation);
        }
    }

    /// <summary>Refuses what saving would, so that it can be done before a long solve. Returns the extension.</summary>
    internal static string CheckSolutionPath(Market market, string path, bool force, Surface surface) =>
        CheckResultPath("solution", SolutionExtensions, market, path, force, surface);

    /// <inheritdoc cref="CheckSolutionPath"/>
    internal static string CheckSweepPath(Market market, string path, bool force, Surface surface) =>
        CheckResultPath("sweep", SolutionExtensions, market, path, force, surface);

    /// <inheritdoc cref="CheckSolutionPath"/>
    internal static string CheckPriceListPath(Market market, string path, bool force, Surface surface) =>
        CheckResultPath("price list", TableExtensions, market, path, force, surface);

    /// <inheritdoc cref="CheckSolutionPath"/>
    internal static string CheckForecastPath(Market market, string path, bool force, Surface surface) =>
        CheckResultPath("forecast", SolutionExtensions, market, path, force, surface);

    internal static void WriteProof(Solution solution, string path, Action<string> warn, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(solution);
        ArgumentNullException.ThrowIfNull(path);
        InputGuard.CheckProof(solution.Market.Inputs(), path);
        var evidence = solution.Certificate.Evidence ?? throw FilePaths.Refusal(path, $"there is no proof. {solution.Certificate.Fault}");
        var claim = ProofJson.Write(new Claim(solution.UpperBound, evidence));
        if (claim.Length > ProofJson.MostBytes)
        {
            warn($"the evidence is larger than {FileLimits.Over(ProofJson.MostBytes)}, so it cannot be checked from a file");
        }

        AtomicFile.WriteText(path, json => SolutionJson.Write(solution, json, claim, cancellation));
    }

    private static string CheckResultPath(string what, string[] allowed, Market market, string path, bool force, Surface surface)
    {
        var extension = Extension(path, what, allowed);
        InputGuard.Check(market.Inputs(), path, force, surface);
        return extension;
    }

    private static string Extension(string path, string what, string[] allowed)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Array.Find(allowed, extension => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase))
            ?? throw FilePaths.Refusal(
                path,
                $"the extension picks the format; for a {what} use {string.Join(", ", allowed[..^1])} or {allowed[^1]}"
            );
    }

    // Excel takes UTF-8 for a local code page unless it is marked; plain ASCII is better off unmarked.
    private static void SaveSeparated(OutputTable table, Market market, string path, string extension, CancellationToken cancellation)
    {
        var isAscii =
            market.Products.All(product => Ascii.IsValid(product.Name))
            && Enumerable.Range(0, market.BuyerCount).All(row => Ascii.IsValid(market.Names.Text(row)));
        AtomicFile.WriteText(
            path,
            text => MarketCsv.Write(table, text, extension == ".tsv" ? '\t' : ',', cancellation),
            byteOrderMark: !isAscii
        );
    }

    private static string Collect(Action<TextWriter> write)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        write(text);
        return text.ToString();
    }
}
