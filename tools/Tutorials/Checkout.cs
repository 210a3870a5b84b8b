namespace SellingInteractive.Tutorials;

/// <summary>The places in one copy of the repository.</summary>
internal sealed record Checkout(string Root)
{
    public string Sources => Path.Combine(Root, "src");

    public string Notebooks => Path.Combine(Root, "notebooks");

    public string ToolManifest => Path.Combine(Root, ".config", "dotnet-tools.json");

    /// <summary>The package source that notebooks/nuget.config names.</summary>
    public string Feed => Artifacts("packages");

    public IReadOnlyList<string> Tutorials => [.. Directory.GetFiles(Notebooks, "??-*.ipynb").Order(StringComparer.Ordinal)];

    /// <summary>The checkout that this program was built in.</summary>
    public static Checkout Find()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "SellingInteractive.sln")))
        {
            folder = folder.Parent ?? throw new LaunchException("This program must run from a checkout of SellingInteractive.");
        }

        return new Checkout(folder.FullName);
    }

    public string Artifacts(string name) => Path.Combine(Root, "artifacts", name);
}
