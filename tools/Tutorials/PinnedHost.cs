using System.Text.Json.Nodes;

namespace SellingInteractive.Tutorials;

/// <summary>The dotnet-interactive of the tool manifest, as it lies in NuGet's cache.</summary>
internal sealed record PinnedHost(string PackageCache, string Version)
{
    public const string AssemblyName = "Microsoft.DotNet.Interactive.App.dll";

    private const string Package = "microsoft.dotnet-interactive";

    public string Folder => Path.Combine(PackageCache, Package, Version, "tools", "net10.0", "any");

    public string Assembly => Path.Combine(Folder, AssemblyName);

    public static async Task<PinnedHost> RestoreAsync(Checkout checkout, CancellationToken cancellationToken = default)
    {
        var cache = await Programs
            .Dotnet(checkout.Root, "nuget", "locals", "global-packages", "--list", "--force-english-output")
            .SucceedAsync(cancellationToken);
        var manifest = JsonNode.Parse(await File.ReadAllTextAsync(checkout.ToolManifest, cancellationToken))!;
        var host = new PinnedHost(cache.Split("global-packages: ", 2)[1].Trim(), (string)manifest["tools"]![Package]!["version"]!);
        if (!File.Exists(host.Assembly))
        {
            await Programs.Dotnet(checkout.Root, "tool", "restore").SucceedAsync(cancellationToken);
        }

        return host;
    }
}
