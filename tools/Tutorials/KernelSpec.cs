using System.Text.Json;
using System.Text.Json.Nodes;

namespace SellingInteractive.Tutorials;

/// <summary>Tells Jupyter how to start the pinned host so that it works in any folder.</summary>
/// <param name="DisplayName">What Jupyter's list of kernels shows.</param>
/// <param name="Host">The host's assembly.</param>
/// <param name="Feed">A folder of packages, which #r finds with no nuget.config.</param>
internal sealed record KernelSpec(string DisplayName, string Host, string Feed)
{
    /// <summary>A folder with packages and every dependency, unpacked, so that #r with a version asks no source.</summary>
    public string? Unpacked { get; init; }

    public void Save(string folder)
    {
        // The host restores through MSBuild, which takes environment variables as properties.
        var variables = new JsonObject { ["RestoreAdditionalProjectSources"] = Feed };
        if (Unpacked is not null)
        {
            variables["RestoreAdditionalProjectFallbackFolders"] = Unpacked;
            variables["NuGetAudit"] = "false";
        }

        foreach (var (name, value) in Programs.Variables)
        {
            variables[name] = value;
        }

        var spec = new JsonObject
        {
            // Without --http-local-only, the kernel would run code for anyone who can reach this machine.
            ["argv"] = new JsonArray(
                Programs.OnPath("dotnet") ?? "dotnet",
                Host,
                "jupyter",
                "{connection_file}",
                "--default-kernel",
                "csharp",
                "--http-local-only",
                // By default a second kernel gets port 2049, which browsers refuse.
                "--http-port-range",
                "2050-3000"
            ),
            ["display_name"] = DisplayName,
            ["language"] = "C#",
            ["env"] = variables,
        };
        File.WriteAllText(
            Path.Combine(Directory.CreateDirectory(folder).FullName, "kernel.json"),
            spec.ToJsonString(new JsonSerializerOptions { WriteIndented = true })
        );
    }
}
