using CliWrap;

namespace SellingInteractive.EndToEnd;

/// <summary>One set of packages, set up as a user would: a notebook folder, the installed tool, and apps that use the library.</summary>
internal sealed record Installation(Packages Packages, Workspace Workspace)
{
    private string ToolFolder => Path.Combine(Workspace.Folder, "tools");

    public static async Task<Installation> CreateAsync(Checkout checkout, Packages packages, string folder)
    {
        var installation = new Installation(packages, await Workspace.CreateAsync(folder, checkout, packages, Sandbox.Patience));
        await Programs
            .Dotnet(
                folder,
                "tool",
                "install",
                "SellingInteractive.Cli",
                "--version",
                packages.Version,
                "--tool-path",
                installation.ToolFolder,
                "--source",
                packages.Feed
            )
            .SucceedAsync(Sandbox.Patience);
        return installation;
    }

    public Command Selling(string folder, params IEnumerable<string> arguments) =>
        Programs.Command(Path.Combine(ToolFolder, OperatingSystem.IsWindows() ? "selling.exe" : "selling"), folder, arguments);

    /// <summary>Runs a file-based app that references the library's packages, and returns what it prints.</summary>
    public async Task<string> RunAppAsync(string code)
    {
        var folder = Directory.CreateDirectory(Path.Combine(Workspace.Folder, $"app-{Guid.NewGuid():N}")).FullName;
        await File.WriteAllTextAsync(
            Path.Combine(folder, "app.cs"),
            $"""
            #:package SellingInteractive.Formats@{Packages.Version}
            #:package SellingInteractive.Views@{Packages.Version}
            {code}
            """
        );
        return (
            await Programs.Dotnet(folder, "run", "app.cs", "--artifacts-path", Path.Combine(folder, "build")).SucceedAsync(Sandbox.Patience)
        ).ReplaceLineEndings("\n");
    }
}
