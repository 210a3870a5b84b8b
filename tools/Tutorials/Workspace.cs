using System.Xml.Linq;

namespace SellingInteractive.Tutorials;

/// <summary>A scratch folder, anywhere, in which the pinned notebook hosts run and find the packages just built.</summary>
internal sealed class Workspace
{
    private readonly Packages _packages;

    private Workspace(string folder, Packages packages) => (Folder, _packages) = (folder, packages);

    public string Folder { get; }

    /// <summary>Prepares the folder, with a copy of the tutorials' data.</summary>
    public static async Task<Workspace> CreateAsync(
        string folder,
        Checkout checkout,
        Packages packages,
        CancellationToken cancellationToken = default
    )
    {
        Copy(checkout.ToolManifest, Path.Combine(folder, ".config"));
        foreach (var file in Directory.GetFiles(Path.Combine(checkout.Notebooks, "data")))
        {
            Copy(file, Path.Combine(folder, "data"));
        }

        var source = new XElement("add", new XAttribute("key", "selling-interactive"), new XAttribute("value", packages.Feed));
        new XElement("configuration", new XElement("packageSources", source)).Save(Path.Combine(folder, "nuget.config"));
        await Programs.Dotnet(folder, "tool", "restore").SucceedAsync(cancellationToken);
        return new Workspace(folder, packages);
    }

    /// <summary>Runs every cell in dotnet-repl, which needs no Python, and returns the notebook with their outputs.</summary>
    /// <param name="notebook">It stays as it is.</param>
    /// <param name="dataFolder">Where the cells' relative paths start; the workspace unless given.</param>
    /// <param name="cancellationToken">Ends the host.</param>
    public async Task<Notebook> RunAsync(Notebook notebook, string? dataFolder = null, CancellationToken cancellationToken = default)
    {
        var name = Path.Combine(Folder, Guid.NewGuid().ToString("N"));
        var (input, output) = (name + ".in.ipynb", name + ".out.ipynb");
        try
        {
            ForRepl(notebook, dataFolder).Save(input);
            var result = await Programs
                .Dotnet(Folder, "tool", "run", "dotnet-repl", "--", "--run", input, "--exit-after-run", "--output-path", output)
                .CaptureAsync(cancellationToken);
            return File.Exists(output)
                ? notebook.WithOutputs(Notebook.Load(output).Cells.Skip(1).SkipLast(1))
                : throw new LaunchException(
                    $"The notebook host ended with exit code {result.ExitCode}:\n{result.StandardOutput}{result.StandardError}"
                );
        }
        finally
        {
            File.Delete(input);
            File.Delete(output);
        }
    }

    public static void Copy(string file, string folder) =>
        File.Copy(file, Path.Combine(Directory.CreateDirectory(folder).FullName, Path.GetFileName(file)), overwrite: true);

    private Notebook ForRepl(Notebook notebook, string? dataFolder) =>
        Notebook.Of([
            // The host looks for nuget.config in its working folder, which the user's notebook may need to be elsewhere.
            $"#i \"nuget: {_packages.Feed}\"\n"
                + $"System.IO.Directory.SetCurrentDirectory(@\"{(dataFolder ?? Folder).Replace("\"", "\"\"")}\");",
            // Naming the version spares a look at the registry for a newer one, so this works offline too.
            .. notebook.Cells.Select(cell =>
                cell.Source.Replace(
                    "nuget: SellingInteractive\"",
                    $"nuget: SellingInteractive, {_packages.Version}\"",
                    StringComparison.Ordinal
                )
            ),
            // dotnet-repl cannot save a notebook while #!market is the last kernel named.
            "#!csharp",
        ]);
}
