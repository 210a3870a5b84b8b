namespace SellingInteractive.Tutorials;

/// <summary>
/// A kernel for the user's own Jupyter. Its one folder holds the host and the packages, so it outlives the checkout and NuGet's cache,
/// and no NuGet configuration changes.
/// </summary>
internal sealed record UserKernel(string Folder)
{
    public const string Name = "selling-interactive";
    public const string DisplayName = ".NET (C#) with SellingInteractive";

    /// <summary>Its place among the user's kernels, whether or not it is installed.</summary>
    public static async Task<UserKernel> LocateAsync() =>
        new(Path.GetFullPath(Path.Combine(await Jupyter.DataFolderAsync(), "kernels", Name)));

    /// <summary>Earlier versions of the packages stay, because notebooks name them.</summary>
    public async Task InstallAsync(Packages packages, PinnedHost host)
    {
        var hostFolder = Path.Combine(Folder, $"host-{host.Version}");
        var unpacked = Path.Combine(Folder, "packages");
        await UnpackAsync(packages, host.PackageCache, unpacked);

        // With no version, #r takes the highest of its feed, which need not be the newest. So the feed holds only the newest.
        var feed = Path.Combine(Folder, "newest");
        if (Directory.Exists(feed))
        {
            Directory.Delete(feed, recursive: true);
        }

        CopyFolder(packages.Feed, feed);

        // A running kernel has these files open, so a finished copy is left alone.
        if (!Directory.Exists(hostFolder))
        {
            CopyFolder(host.Folder, hostFolder + ".tmp");
            Directory.Move(hostFolder + ".tmp", hostFolder);
        }

        new KernelSpec(DisplayName, Path.Combine(hostFolder, PinnedHost.AssemblyName), feed) { Unpacked = unpacked }.Save(Folder);
    }

    /// <summary>False if it was not installed.</summary>
    public bool Remove()
    {
        var wasInstalled = Directory.Exists(Folder);
        if (wasInstalled)
        {
            Directory.Delete(Folder, recursive: true);
        }

        return wasInstalled;
    }

    // Packing has put every dependency into the cache, so this needs no network.
    private static async Task UnpackAsync(Packages packages, string cache, string feed)
    {
        var scratch = Directory.CreateTempSubdirectory("selling-");
        try
        {
            await File.WriteAllTextAsync(
                Path.Combine(scratch.FullName, "unpack.csproj"),
                $"""
                <Project Sdk="Microsoft.NET.Sdk">
                  <PropertyGroup><TargetFramework>net10.0</TargetFramework><NuGetAudit>false</NuGetAudit></PropertyGroup>
                  <ItemGroup><PackageReference Include="SellingInteractive" Version="[{packages.Version}]" /></ItemGroup>
                </Project>
                """
            );
            await Programs
                .Dotnet(scratch.FullName, "restore", "--packages", feed, "--source", packages.Feed, "--source", cache)
                .SucceedAsync();
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static void CopyFolder(string from, string to)
    {
        foreach (var file in Directory.EnumerateFiles(from, "*", SearchOption.AllDirectories))
        {
            var copy = new FileInfo(Path.Combine(to, Path.GetRelativePath(from, file)));
            copy.Directory!.Create();
            File.Copy(file, copy.FullName, overwrite: true);
        }
    }
}
