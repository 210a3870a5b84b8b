using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using SellingInteractive.Input;
using SellingInteractive.Output;
using static SellingInteractive.Tests.Formats.Reading;

namespace SellingInteractive.Tests.Formats;

public sealed class SavingTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    private static Solution Hostile =>
        new MarketBuilder("m")
            .Product("=1+1", 4)
            .Product("Unwanted", 1)
            .Buyer("@x;=2", 1, 3, 0)
            .Buyer("Zoë", 1, 1, 0)
            .Buyer("idle", 5, 0, 0)
            .Build()
            .Solve();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_solution_as_CSV_has_every_price_and_no_formula()
    {
        Hostile.Save(_folder["s.CSV"]);
        Assert.Equal(
            "\uFEFFbuyer,product,price,quantity,spend,utility\n\"'@x;"
                + "=2\",'=1+1,0.5,2,1,6\nZoë,'=1+1,0.5,2,1,2\nidle,,,0,0,0\n,Unwanted,0,0,0,0\n",
            Encoding.UTF8.GetString(File.ReadAllBytes(_folder["s.CSV"]))
        );
    }

    [Fact]
    public void A_solution_as_a_workbook_has_numbers_as_numbers_and_names_as_text()
    {
        Hostile.Save(_folder["s.xlsx"]);
        var sheets = Sheets(_folder["s.xlsx"]);
        Assert.Equal(["Prices", "Buyers", "Summary"], sheets.Keys);
        Assert.Equal(["=1+1", 0.5, "1/2", 4.0, 4.0, 2.0, 2.0, null], sheets["Prices"][1]);
        Assert.Equal("sells nothing", sheets["Prices"][2][^1]);
        Assert.Equal(["@x;=2", "=1+1", 0.5, 2.0, 1.0, 6.0], sheets["Buyers"][1]);
        Assert.Equal(["m", "exact", "optimal", 8.0, 8.0, 0.0], sheets["Summary"][1]);
        using var zip = ZipFile.OpenRead(_folder["s.xlsx"]);
        Assert.All(zip.Entries, entry =>
            Assert.DoesNotContain("<f>", new StreamReader(entry.Open()).ReadToEnd(), StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Buyers_past_the_end_of_a_sheet_go_on_in_the_next()
    {
        AtomicFile.Write(_folder["s.xlsx"], stream =>
            WorkbookWriter.Write(stream, [Tabulation.OfPurchases(Hostile, isWorkbook: true)], default, mostRows: 2)
        );
        Assert.Equal(
            ["Buyers: buyer @x;=2 Zoë", "Buyers 2: buyer idle"],
            Sheets(_folder["s.xlsx"]).Select(sheet => $"{sheet.Key}: {string.Join(' ', sheet.Value.Select(row => row[0]))}")
        );
    }

    [Fact]
    public void A_market_too_long_for_a_sheet_is_refused()
    {
        var market = Enumerable.Range(0, 1_048_575).ToMarket(null, _ => 1, ("A", 1, _ => 1));
        AssertRefused(() => Saved(market, "m.xlsx"), null, null, "at most 1,048,574 buyers");
    }

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_nothing_else()
    {
        var path = _folder.Write("s.csv", "old");
        Assert.Throws<OperationCanceledException>(() => Hostile.Save(path, cancellationToken: new CancellationToken(canceled: true)));
        Assert.Throws<MarketException>(() => AtomicFile.Write(path, stream =>
            {
                stream.Write("half"u8);
                throw new IOException("The disk is full.");
            }));
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(_folder.Root))));
    }

    [Theory]
    [InlineData("data/t.csv")]
    [InlineData("data/../data/m.market")]
    [InlineData("link.csv")]
    [InlineData("linked/t.csv")]
    public void An_input_is_replaced_only_on_purpose(string name)
    {
        Assert.SkipWhen(
            OperatingSystem.IsWindows() && name.StartsWith("link", StringComparison.Ordinal),
            "Links need a privilege on Windows."
        );
        _folder.Write("data/t.csv", Clean);
        var market = MarketFile.Read(_folder.Write("data/m.market", "buyers from t.csv")).WithSupply("Sedan", 1).WithBudget("ann", 1);
        if (!OperatingSystem.IsWindows())
        {
            File.CreateSymbolicLink(_folder["link.csv"], "data/t.csv");
            Directory.CreateSymbolicLink(_folder["linked"], "data");
        }

        var old = File.ReadAllText(_folder[name]);
        AssertRefused(() => Saved(market, name), null, null, "overwriteInput: true");
        AssertRefused(
            () => Saving.CheckSolutionPath(market, _folder["data/t.csv"], force: false, Surface.CommandLine),
            null,
            null,
            "--force"
        );
        Assert.Equal(old, File.ReadAllText(_folder[name]));
        market.Save(_folder[name], overwriteInput: true);
        Assert.Equal(market, MarketFile.Read(_folder["data/m.market"]));
    }

    [Fact]
    public void A_replaced_file_keeps_its_permissions()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no file modes.");
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(_folder.Write("m.csv", "old"), UnixFileMode.UserRead | UnixFileMode.UserWrite);
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(Saved(Read(Clean), "m.csv")));
        }
    }

    [Theory]
    [InlineData("m.pdf", "use .market, .csv, .tsv, .xlsx or .json")]
    [InlineData("none/m.csv", "there is no folder")]
    public void A_path_that_cannot_be_saved_to_says_why(string name, string cause) =>
        AssertRefused(() => Saved(Read(Clean), name), null, null, cause);

    private static Dictionary<string, List<object[]>> Sheets(string path)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateReader(File.OpenRead(path));
        var sheets = new Dictionary<string, List<object[]>>();
        do
        {
            for (sheets[reader.Name] = []; reader.Read(); )
            {
                sheets[reader.Name].Add([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)]);
            }
        } while (reader.NextResult());
        return sheets;
    }

    private string Saved(Market market, string name)
    {
        market.Save(_folder[name]);
        return _folder[name];
    }
}
