namespace SellingInteractive.Tests;

internal static class TestFiles
{
    public static string Repository { get; } = FindRepository();

    public static string Cases => Path.Combine(Repository, "tests", "SellingInteractive.Tests", "Cases");

    /// <summary>A table of the tutorials.</summary>
    public static string Tutorial(string fileName) => Path.Combine(Repository, "notebooks", "data", fileName);

    public static string Case(string fileName) => Path.Combine(Cases, fileName);

    /// <summary>A public-data market from beside the checkout. Skips the test where it is absent, except in CI.</summary>
    public static string SharedData(string fileName)
    {
        var path = Path.GetFullPath(Path.Combine(Repository, "..", "shared", "data", fileName));
        Prerequisite.Require(File.Exists(path), $"../shared/data/{fileName} is not beside this checkout.");
        return path;
    }

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "SellingInteractive.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the repository.");
        }

        return folder.FullName;
    }
}
