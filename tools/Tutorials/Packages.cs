using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using CliWrap;

namespace SellingInteractive.Tutorials;

/// <summary>The packages of today's sources, in a folder that NuGet can use as a source.</summary>
internal sealed record Packages(string Feed, string Version)
{
    /// <summary>Packs unless the feed already holds these very sources.</summary>
    public static Task<Packages> BuildAsync(Checkout checkout, CancellationToken cancellationToken = default) =>
        BuildAsync(checkout, _ => { }, cancellationToken);

    /// <summary>The same, with a few words to <paramref name="report"/> at each step.</summary>
    public static async Task<Packages> BuildAsync(Checkout checkout, Action<string> report, CancellationToken cancellationToken = default)
    {
        // Its own build folder keeps the new version away from a running `dotnet test`.
        var build = Directory.CreateDirectory(checkout.Artifacts("pack")).FullName;
        await using var turn = await WaitForTurnAsync(Path.Combine(build, "lock"), cancellationToken);

        var stamp = Path.Combine(checkout.Feed, "sources.txt");
        var fingerprint = Fingerprint(checkout.Root, SourceFiles(checkout));
        if (
            File.Exists(stamp)
            && await File.ReadAllLinesAsync(stamp, cancellationToken) is [var packed, var packedVersion]
            && packed == fingerprint
        )
        {
            return new Packages(checkout.Feed, packedVersion);
        }

        var release = await Programs
            .Dotnet(checkout.Sources, "msbuild", "SellingInteractive.Core", "-getProperty:Version")
            .SucceedAsync(cancellationToken);
        var version = VersionOf(release.Trim(), fingerprint);
        var staged = Path.Combine(build, version);

        report("restoring the libraries");

        // Restoring without the new version leaves the lock files as they are.
        await Programs.Dotnet(checkout.Sources, "restore", "Packages.slnf", "--artifacts-path", build).SucceedAsync(cancellationToken);
        report("compiling");
        await Programs
            .Dotnet(
                checkout.Sources,
                [
                    "pack",
                    "Packages.slnf",
                    "-c",
                    "Release",
                    "--no-restore",
                    "--artifacts-path",
                    build,
                    "--output",
                    staged,
                    $"-p:PackageVersion={version}",
                    "-p:RunAnalyzers=false",
                ]
            )
            .WithStandardOutputPipe(PipeTarget.ToDelegate(line => ReportCompiled(line, report)))
            .SucceedAsync(cancellationToken);

        await File.WriteAllLinesAsync(Path.Combine(staged, "sources.txt"), [fingerprint, version], cancellationToken);
        if (Directory.Exists(checkout.Feed))
        {
            Directory.Delete(checkout.Feed, recursive: true);
        }

        Directory.Move(staged, checkout.Feed);
        return new Packages(checkout.Feed, version);
    }

    /// <summary>
    /// The release's version with a fourth part taken from the sources. NuGet and the notebook host both cache by version, so changed
    /// sources need another one, and a notebook that names it must run on every clone of the same sources.
    /// </summary>
    public static string VersionOf(string release, string fingerprint)
    {
        var leading = int.Parse(fingerprint[..8], NumberStyles.HexNumber, CultureInfo.InvariantCulture);

        // A part of a version is a positive int, and NuGet drops a fourth part of 0.
        return string.Create(CultureInfo.InvariantCulture, $"{release}.{Math.Max(leading & int.MaxValue, 1)}");
    }

    /// <summary>Changes whenever one of the files does, and not when <paramref name="root"/> lies elsewhere.</summary>
    public static string Fingerprint(string root, IEnumerable<string> files)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var file in files.Select(path => Path.GetRelativePath(root, path).Replace('\\', '/')).Order(StringComparer.Ordinal))
        {
            hash.AppendData(Encoding.UTF8.GetBytes(file));
            hash.AppendData(SHA256.HashData(File.ReadAllBytes(Path.Combine(root, file))));
        }

        return Convert.ToHexString(hash.GetHashAndReset());
    }

    public static IEnumerable<string> SourceFiles(Checkout checkout) =>
        Directory
            .GetFiles(checkout.Sources, "*", SearchOption.AllDirectories)
            .Concat(Directory.GetFiles(checkout.Root, "Directory.*"))
            .Where(file => !IsLeftByAnEditor(Path.GetFileName(file)));

    private static bool IsLeftByAnEditor(string name) =>
        name.StartsWith('.') || name.EndsWith('~') || Path.GetExtension(name) is ".user" or ".orig";

    // MSBuild prints "Project -> path" for each assembly, in every language.
    private static void ReportCompiled(string line, Action<string> report)
    {
        if (line.Split(" -> ") is [var project, var path] && path.EndsWith(".dll", StringComparison.Ordinal))
        {
            report($"compiled {project.Trim()}");
        }
    }

    private static async Task<FileStream> WaitForTurnAsync(string lockFile, CancellationToken cancellationToken)
    {
        var giveUp = DateTime.UtcNow.AddMinutes(10);
        while (true)
        {
            try
            {
                return new FileStream(lockFile, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
            }
            catch (IOException) when (DateTime.UtcNow < giveUp)
            {
                await Task.Delay(TimeSpan.FromSeconds(1), cancellationToken);
            }
        }
    }
}
