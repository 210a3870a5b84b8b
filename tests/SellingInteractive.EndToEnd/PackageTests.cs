using System.IO.Compression;
using System.Reflection.PortableExecutable;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using CliWrap;

namespace SellingInteractive.EndToEnd;

public sealed class PackageTests(Sandbox sandbox)
{
    [Theory]
    [InlineData("SellingInteractive", "lib/net10.0/SellingInteractive")]
    [InlineData("SellingInteractive.Commands", "lib/net10.0/SellingInteractive.Commands")]
    [InlineData("SellingInteractive.Core", "lib/net10.0/SellingInteractive.Core")]
    [InlineData("SellingInteractive.Formats", "lib/net10.0/SellingInteractive.Formats")]
    [InlineData("SellingInteractive.Views", "lib/net10.0/SellingInteractive.Views")]
    [InlineData("SellingInteractive.Cli", "tools/net10.0/any/selling")]
    public async Task A_package_has_its_readme_docs_symbols_and_notices_and_needs_neither_the_host_nor_Roslyn(string id, string assembly)
    {
        using var package = await OpenAsync(id);

        var files = package.Entries.Select(entry => entry.FullName).ToHashSet();
        Assert.Superset(new HashSet<string> { "README.md", "THIRD-PARTY-NOTICES.md", assembly + ".xml" }, files);

        using var image = new MemoryStream();
        await package.GetEntry(assembly + ".dll")!.Open().CopyToAsync(image);
        image.Position = 0;
        using var reader = new PEReader(image);
        Assert.Contains(reader.ReadDebugDirectory(), entry => entry.Type == DebugDirectoryEntryType.EmbeddedPortablePdb);
        Assert.Equal(-1, image.ToArray().AsSpan().IndexOf(Encoding.UTF8.GetBytes(Sandbox.Checkout.Root)));

        var dependencies = XDocument
            .Load(package.GetEntry(id + ".nuspec")!.Open())
            .Descendants()
            .Where(element => element.Name.LocalName == "dependency");
        Assert.All(files.Concat(dependencies.Select(dependency => (string)dependency.Attribute("id")!)), name =>
            Assert.DoesNotMatch(@"DotNet\.Interactive|CodeAnalysis", name)
        );

        var exactly = $"[{(await sandbox.InstallAsync()).Packages.Version}]";
        var siblings = dependencies.Where(dependency => Regex.IsMatch((string)dependency.Attribute("id")!, "^SellingInteractive")).ToList();
        Assert.Equal(id is "SellingInteractive.Core" or "SellingInteractive.Cli", siblings.Count == 0);
        Assert.All(siblings, sibling => Assert.Equal(exactly, (string?)sibling.Attribute("version")));
    }

    [Fact]
    public async Task The_tool_prints_the_version_of_its_package()
    {
        var installation = await sandbox.InstallAsync();

        Assert.Equal(installation.Packages.Version + "\n", await installation.Selling(".", "--version").SucceedAsync(Sandbox.Patience));
    }

    [Theory]
    [InlineData("--out old.csv", "error: old.csv: cannot write it: ")]
    [InlineData("> printed.csv", "error: cannot write the output: ")]
    public async Task A_write_beyond_a_limit_on_file_size_is_an_error_and_keeps_the_old_file(string destination, string error)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no such limit.");
        var folder = sandbox.NewFolder();
        var tool = (await sandbox.InstallAsync()).Selling(folder).TargetFilePath;
        await File.WriteAllTextAsync(Path.Combine(folder, "old.csv"), "old");

        // The runtime keeps its compiled code in a file of its own unless told not to, and the limit would hold for that too.
        var run = await Programs
            .Command("sh", folder, "-c", $"ulimit -f 100; exec \"$0\" generate --buyers 50000 {destination}", tool)
            .WithVariable("DOTNET_EnableWriteXorExecute", "0")
            .CaptureAsync(Sandbox.Patience);

        Assert.Equal(2, run.ExitCode);
        Assert.EndsWith($"{error}the system allows no file of that size\n", run.StandardError);
        Assert.Equal("old", await File.ReadAllTextAsync(Path.Combine(folder, "old.csv")));
        Assert.Empty(Directory.GetFiles(folder, "*.tmp"));
    }

    [Fact]
    public async Task The_notices_name_everything_that_the_tool_carries()
    {
        using var package = await OpenAsync("SellingInteractive.Cli");
        using var notices = new StreamReader(package.GetEntry("THIRD-PARTY-NOTICES.md")!.Open());
        var text = await notices.ReadToEndAsync();

        var carried = package
            .Entries.Where(entry => Regex.IsMatch(entry.Name, @"^(?!(?i)selling).*\.dll$"))
            .Select(entry => entry.Name[..^4])
            .ToList();
        Assert.NotEmpty(carried);
        Assert.All(carried.Append("plotly.js"), component => Assert.Contains($"| {component} |", text));
    }

    [Fact]
    public async Task No_committed_file_has_the_address_of_a_registry()
    {
        Sandbox.RequireGit();

        var search = await Programs
            .Command("git", Sandbox.Checkout.Root, "grep", "-lIiE", @"https?://[^ ]*(nuget\.org|/v3/index\.json|npmjs\.|\.tgz)")
            .CaptureAsync(Sandbox.Patience);

        Assert.Equal((1, ""), (search.ExitCode, search.StandardOutput));
    }

    [Fact]
    public async Task The_installed_tool_reads_a_pipe_and_tells_results_by_its_exit_code()
    {
        var (installation, folder) = (await sandbox.InstallAsync(), sandbox.NewFolder());
        const string Table = "buyer,budget,Café\nsupply,,4\nann,6,1\n";

        var solved = await (Table | installation.Selling(folder, "solve", "-")).CaptureAsync(Sandbox.Patience);
        var failed = await (Table | installation.Selling(folder, "check", "-", "--price", "Café=1")).CaptureAsync(Sandbox.Patience);
        var refused = await ("buyer,budget,A\nann,x,1\n" | installation.Selling(folder, "solve", "-")).CaptureAsync(Sandbox.Patience);

        Assert.Matches(@"Café +1\.50 ", solved.StandardOutput);
        Assert.Equal((0, 1, 2), (solved.ExitCode, failed.ExitCode, refused.ExitCode));
    }

    [Fact]
    public async Task The_tool_solves_without_loading_a_chart_library()
    {
        using var package = await OpenAsync("SellingInteractive.Cli");
        var folder = sandbox.NewFolder();
        foreach (
            var entry in package.Entries.Where(entry =>
                entry.FullName.StartsWith("tools/", StringComparison.Ordinal) && !Regex.IsMatch(entry.Name, "Plot|FSharp|Newtonsoft")
            )
        )
        {
            await entry.ExtractToFileAsync(Path.Combine(folder, entry.Name));
        }

        await Programs.Dotnet(folder, "selling.dll", "generate", "--out", "m.csv").SucceedAsync(Sandbox.Patience);

        Assert.Contains("Proven optimal", await Programs.Dotnet(folder, "selling.dll", "solve", "m.csv").SucceedAsync(Sandbox.Patience));
        Assert.Contains(
            "Could not load",
            (
                await Programs.Dotnet(folder, "selling.dll", "report", "m.csv", "--out", "m.html").CaptureAsync(Sandbox.Patience)
            ).StandardError
        );
    }

    [Fact]
    public async Task Ctrl_C_stops_the_installed_tool_which_prints_its_best_answer()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "This test needs GNU env to send the signal reliably.");
        var (installation, folder) = (await sandbox.InstallAsync(), sandbox.NewFolder());
        await installation
            .Selling(folder, "generate", "--numbers", Sandbox.HardNumbers, "--out", "hard.csv")
            .SucceedAsync(Sandbox.Patience);
        using var interrupt = new CancellationTokenSource();
        var (lines, printed) = (new List<string>(), new StringBuilder());

        // A test runner in the background ignores the signal, and so would the programs that it starts.
        var run = Programs
            .Command(
                "env",
                folder,
                "--default-signal=INT",
                installation.Selling(folder).TargetFilePath,
                "solve",
                "hard.csv",
                "--time-limit",
                "600"
            )
            .WithStandardOutputPipe(PipeTarget.ToStringBuilder(printed))
            .WithStandardErrorPipe(
                PipeTarget.ToDelegate(line =>
                {
                    lines.Add(line);
                    if (line.Contains("best utility"))
                    {
                        interrupt.Cancel();
                    }
                })
            )
            .ExecuteAsync(Sandbox.Patience, interrupt.Token);

        await Assert.ThrowsAnyAsync<OperationCanceledException>(async () => await run);
        Assert.Equal("selling: interrupted", lines[^1]);
        Assert.Matches("(?is)Prices for hard.*stopped", printed.ToString());
    }

    private async Task<ZipArchive> OpenAsync(string id)
    {
        var packages = (await sandbox.InstallAsync()).Packages;
        return await ZipFile.OpenReadAsync(Path.Combine(packages.Feed, $"{id}.{packages.Version}.nupkg"));
    }
}
