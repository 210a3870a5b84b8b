using System.Text.Json.Nodes;
using CliWrap;

namespace SellingInteractive.Tutorials;

/// <summary>Starts an installed Jupyter with the pinned .NET kernel, and changes nothing in the user's own setup.</summary>
internal static class Jupyter
{
    public const string KernelName = ".net-csharp";

    /// <summary>The installed front end, or null.</summary>
    public static string? FrontEnd => Programs.OnPath("jupyter-lab") ?? Programs.OnPath("jupyter-notebook");

    /// <summary>A Jupyter program that finds the kernel, which is described under <paramref name="home"/>.</summary>
    public static Command Command(string program, string folder, string home, params IEnumerable<string> arguments)
    {
        var kernel = new JsonObject
        {
            // Without --http-local-only, the kernel would run code for anyone who can reach this machine.
            ["argv"] = new JsonArray(
                "dotnet",
                "tool",
                "run",
                "dotnet-interactive",
                "--",
                "jupyter",
                "{connection_file}",
                "--default-kernel",
                "csharp",
                "--http-local-only"
            ),
            ["display_name"] = ".NET (C#)",
            ["language"] = "C#",
        };
        var kernelFolder = Directory.CreateDirectory(Path.Combine(home, "kernels", KernelName)).FullName;
        File.WriteAllText(Path.Combine(kernelFolder, "kernel.json"), kernel.ToJsonString());

        var command = Programs.Command(program, folder, arguments);
        var searchPath = string.Join(
            Path.PathSeparator,
            new[] { home, Environment.GetEnvironmentVariable("JUPYTER_PATH") }.OfType<string>()
        );
        return command.WithEnvironmentVariables(
            new Dictionary<string, string?>(command.EnvironmentVariables) { ["JUPYTER_PATH"] = searchPath }
        );
    }

    /// <summary>A server for the notebooks in <paramref name="folder"/>, on loopback only.</summary>
    public static Command Server(string frontEnd, string folder, string home, params IEnumerable<string> arguments) =>
        Command(frontEnd, folder, home, ["--ip=127.0.0.1", .. arguments]);
}
