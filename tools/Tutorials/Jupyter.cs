using CliWrap;

namespace SellingInteractive.Tutorials;

/// <summary>Starts an installed Jupyter with the pinned .NET kernel, and changes nothing in the user's own setup.</summary>
internal static class Jupyter
{
    public const string KernelName = ".net-csharp";

    /// <summary>The installed front end, or null.</summary>
    public static string? FrontEnd => Programs.OnPath("jupyter-lab") ?? Programs.OnPath("jupyter-notebook");

    /// <summary>Where Jupyter looks for the user's own kernels, or will once it is installed.</summary>
    public static async Task<string> DataFolderAsync()
    {
        if (Variable("JUPYTER_DATA_DIR") is { } chosen)
        {
            return chosen;
        }

        if (Programs.OnPath("jupyter") is { } jupyter)
        {
            return (await Programs.Command(jupyter, ".", "--data-dir").SucceedAsync()).Trim();
        }

        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        return OperatingSystem.IsWindows() ? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.ApplicationData), "jupyter")
            : OperatingSystem.IsMacOS() ? Path.Combine(home, "Library", "Jupyter")
            : Path.Combine(Variable("XDG_DATA_HOME") ?? Path.Combine(home, ".local", "share"), "jupyter");
    }

    /// <summary>A server for the notebooks in <paramref name="folder"/>, on loopback only.</summary>
    /// <param name="frontEnd">The program.</param>
    /// <param name="folder">Where it starts.</param>
    /// <param name="home">Gets the description of the kernel, which only this server sees.</param>
    /// <param name="host">The kernel's program.</param>
    /// <param name="packages">What #r finds.</param>
    /// <param name="arguments">Further words for the program.</param>
    public static Command Server(
        string frontEnd,
        string folder,
        string home,
        PinnedHost host,
        Packages packages,
        IEnumerable<string> arguments
    )
    {
        new KernelSpec(".NET (C#)", host.Assembly, packages.Feed).Save(Path.Combine(home, "kernels", KernelName));
        return Programs
            .Command(frontEnd, folder, ["--ip=127.0.0.1", .. arguments])
            .WithVariable("JUPYTER_PATH", Variable("JUPYTER_PATH") is { } others ? home + Path.PathSeparator + others : home);
    }

    private static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
