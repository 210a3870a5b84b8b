using SellingInteractive.Model;

namespace SellingInteractive.Input;

internal static class FilePaths
{
    public const string TooLarge = "the system allows no file of that size";

    private const int MostLinks = 40;

    public static string Full(string path, string? baseFolder = null)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0', StringComparison.Ordinal))
        {
            throw new MarketException($"{Phrase.Quote(path)} is not a file's name");
        }

        return Path.GetFullPath(Path.Combine(baseFolder ?? "", path));
    }

    /// <summary>The path with every link on it followed, so that two spellings of one file compare equal.</summary>
    public static string Real(string fullPath) => Real(fullPath, MostLinks);

    public static bool AreSame(string realPath, string otherRealPath) =>
        realPath.Equals(otherRealPath, OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    /// <summary>The file as it is now. One that is gone has the length -1.</summary>
    public static SourceFile Stamp(string name, string realPath)
    {
        var file = new FileInfo(realPath);
        return file.Exists ? new(name, realPath, file.Length, file.LastWriteTimeUtc) : new(name, realPath, -1, default);
    }

    public static bool HasChanged(SourceFile file) => Stamp(file.Name, file.RealPath) != file;

    /// <summary>.NET reports a write beyond a limit on file size as a bad argument, and only its message tells the two apart.</summary>
    public static bool IsTooLarge(Exception failure) =>
        failure is ArgumentOutOfRangeException && failure.Message.Contains("too large for the file system", StringComparison.Ordinal);

    public static MarketException Refusal(string? path, string message) => new([new InputError(message) { File = path }]);

    /// <summary>Turns the system's failures into messages that name the file.</summary>
    public static T Guard<T>(string? path, string verb, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception failure) when (IsOpenElsewhere(failure, path))
        {
            throw Refusal(path, $"cannot {verb} it while it is open in another program, such as Excel; close it there and try again");
        }
        catch (Exception failure) when (IsTooLarge(failure))
        {
            throw Refusal(path, $"cannot {verb} it: {TooLarge}");
        }
        catch (UnauthorizedAccessException)
        {
            throw Refusal(path, $"no permission to {verb} it");
        }
        catch (IOException failure)
        {
            throw Refusal(path, $"cannot {verb} it: {failure.Message}");
        }
    }

    public static string WhyMissing(string fullPath)
    {
        if (Directory.Exists(fullPath))
        {
            return "this is a folder; name a file in it";
        }

        var folder = Path.GetDirectoryName(fullPath);
        if (!Directory.Exists(folder))
        {
            return $"no such file: there is no folder '{folder}'";
        }

        var name = Path.GetFileName(fullPath);
        var neighbours = Directory
            .EnumerateFiles(folder, "*", new EnumerationOptions())
            .Take(10_000)
            .Select(file => Path.GetFileName(file))
            .Order(StringComparer.Ordinal)
            .ToList();
        return
            (neighbours.Find(file => Path.GetFileNameWithoutExtension(file) == name) ?? Spelling.Closest(name, neighbours)) is { } closest
            ? $"no such file; did you mean {Phrase.Quote(closest)}?"
            : $"no such file in '{folder}'";
    }

    // Windows answers an attempt to replace an open file with "access denied", so that answer is tested by opening the file.
    private static bool IsOpenElsewhere(Exception failure, string? path)
    {
        const int SharingViolation = unchecked((int)0x80070020);
        const int LockViolation = unchecked((int)0x80070021);
        if (failure is UnauthorizedAccessException && OperatingSystem.IsWindows() && File.Exists(path))
        {
            try
            {
                File.OpenHandle(path, share: FileShare.None).Dispose();
            }
            catch (IOException probed)
            {
                failure = probed;
            }
        }

        return failure is IOException { HResult: SharingViolation or LockViolation };
    }

    private static string Real(string fullPath, int linksLeft)
    {
        if (Path.GetDirectoryName(fullPath) is not { } parent)
        {
            return fullPath;
        }

        var folder = Real(parent, linksLeft);
        var path = Path.GetFullPath(Path.Combine(folder, Path.GetFileName(fullPath)));
        if (new FileInfo(path).LinkTarget is not { } target)
        {
            return path;
        }

        return linksLeft > 0 ? Real(Path.Combine(folder, target), linksLeft - 1) : throw new IOException("its links form a loop.");
    }
}
