using SellingInteractive.EndToEnd;
using SellingInteractive.Tests;

[assembly: AssemblyFixture(typeof(Sandbox))]

// Each test keeps a core busy with other programs, so more at once would only slow them all.
[assembly: Xunit.v3.Parallelization(MaxThreads = 2)]

namespace SellingInteractive.EndToEnd;

/// <summary>A folder outside the checkout, with the packages of the working tree built and installed once for all tests.</summary>
public sealed class Sandbox : IDisposable
{
    private readonly DirectoryInfo _root = Directory.CreateTempSubdirectory("selling-");
    private readonly Lazy<Task<Installation>> _installation;

    public Sandbox() =>
        _installation = new(async () =>
            await Installation.CreateAsync(Checkout, await Packages.BuildAsync(Checkout, Patience), NewFolder())
        );

    internal static Checkout Checkout { get; } = Checkout.Find();

    /// <summary>Ends a program that hangs. It is far beyond what a loaded machine needs.</summary>
    internal static CancellationToken Patience => new CancellationTokenSource(TimeSpan.FromMinutes(15)).Token;

    /// <summary>The budgets of a Partition market that no search settles in a test's lifetime.</summary>
    internal static string HardNumbers =>
        string.Join(',', new Random(1).GetString("123456789", 120 * 45).Chunk(45).Select(digits => new string(digits)));

    internal static void RequireGit() =>
        Prerequisite.Require(
            Programs.OnPath("git") is not null && Path.Exists(Path.Combine(Checkout.Root, ".git")),
            "This test needs git and a git checkout."
        );

    internal Task<Installation> InstallAsync() => _installation.Value;

    /// <summary>The space in its name catches a path that is passed on unquoted.</summary>
    internal string NewFolder() => _root.CreateSubdirectory($"a {Guid.NewGuid():N}"[..10]).FullName;

    public void Dispose()
    {
        try
        {
            _root.Delete(recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // On Windows, a compiler server or git's read-only files can hold on to it. It is only a temporary folder.
        }
    }
}
