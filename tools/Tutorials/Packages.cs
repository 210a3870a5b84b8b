using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace SellingInteractive.Tutorials;

/// <summary>The packages of today's sources, in a folder that NuGet can use as a source.</summary>
internal sealed record Packages(string Feed, string Version)
{
    private static readonly DateTime VersionEpoch = new(2026, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    /// <summary>
    /// Packs unless the feed already holds these very sources. NuGet and the notebook host both cache by version, so
    /// each build gets a new and higher one: the release's version with the time as a fourth part.
    /// </summary>
    public static async Task<Packages> BuildAsync(Checkout checkout, CancellationToken cancellationToken = default)
    {
        // Its own build folder keeps the new version away from a running `dotnet test`.
        var build = Directory.CreateDirectory(checkout.Artifacts("pack")).FullName;
        await using var turn = await WaitForTurnAsync(Path.Combine(build, "lock"), cancellationToken);

        var (stamp, fingerprint) = (Path.Combine(checkout.Feed, "sources.txt"), Fingerprint(SourceFiles(checkout)));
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
        var version = string.Create(CultureInfo.InvariantCulture, $"{release.Trim()}.{(int)(DateTime.UtcNow - VersionEpoch).TotalSeconds}");
        var staged = Path.Combine(build, version);

        // Restoring without the new version leaves the lock files as they are.
        await Programs.Dotnet(checkout.Sources, "restore", "Packages.slnf", "--artifacts-path", build).SucceedAsync(cancellationToken);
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
            .SucceedAsync(cancellationToken);

        await File.WriteAllLinesAsync(Path.Combine(staged, "sources.txt"), [fingerprint, version], cancellationToken);
        if (Directory.Exists(checkout.Feed))
        {
            Directory.Delete(checkout.Feed, recursive: true);
        }

        Directory.Move(staged, checkout.Feed);
        return new Packages(checkout.Feed, version);
    }

    /// <summary>Changes whenever one of the files does.</summary>
    public static string Fingerprint(IEnumerable<string> files)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var file in files.Order(StringComparer.Ordinal))
        {
            hash.AppendData(Encoding.UTF8.GetBytes(file));
            hash.AppendData(SHA256.HashData(File.ReadAllBytes(file)));
        }

        return Convert.ToHexString(hash.GetHashAndReset());
    }

    private static IEnumerable<string> SourceFiles(Checkout checkout) =>
        Directory.GetFiles(checkout.Sources, "*", SearchOption.AllDirectories).Concat(Directory.GetFiles(checkout.Root, "Directory.*"));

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
