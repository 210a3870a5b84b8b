using System.Text;
using SellingInteractive.Input;

namespace SellingInteractive.Output;

/// <summary>Writes a file beside its place and then renames it, so a failed run leaves the old one whole.</summary>
internal static class AtomicFile
{
    public static void WriteText(string path, Action<TextWriter> write, bool byteOrderMark = false) => Write(path, stream =>
        {
            using var text = new StreamWriter(stream, new UTF8Encoding(byteOrderMark), 1 << 15, leaveOpen: true);
            write(text);
        });

    public static void Write(string path, Action<Stream> write) => _ = FilePaths.Guard(path, "write", () =>
        {
            var target = Target(path);
            var draft = DraftBeside(target);
            try
            {
                using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write))
                {
                    if (!OperatingSystem.IsWindows() && File.Exists(target))
                    {
                        File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
                    }

                    write(stream);
                    stream.Flush(flushToDisk: true);
                }

                File.Move(draft, target, overwrite: true);
                return target;
            }
            finally
            {
                File.Delete(draft);
            }
        });

    /// <summary>The file that writing to the path would replace, with links followed. Throws where it must not be.</summary>
    public static string Target(string path) => FilePaths.Guard(path, "write", () =>
        {
            var given = FilePaths.Full(path);
            var target = FilePaths.Real(given);
            var fault =
                Directory.Exists(target) || Path.EndsInDirectorySeparator(path) ? "this is a folder; name a file in it"
                : IsDevice(given) || IsDevice(target) ? "this is a device; name a file"
                : !Directory.Exists(Path.GetDirectoryName(target))
                    ? $"there is no folder '{Path.GetDirectoryName(target)}'; create it first"
                : File.Exists(target) && new FileInfo(target).IsReadOnly ? "this file is read-only; choose another name"
                : null;
            return fault is null ? target : throw FilePaths.Refusal(path, fault);
        });

    /// <summary>As <see cref="Target"/>, but it also tries the folder, since only that shows whether it takes a new file.</summary>
    public static string WritableTarget(string path)
    {
        var target = Target(path);
        try
        {
            File.Create(DraftBeside(target), 0, FileOptions.DeleteOnClose).Dispose();
            return target;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            var cause = failure is UnauthorizedAccessException ? "no permission to write" : "no file can be made";
            throw FilePaths.Refusal(path, $"{cause} in the folder '{Path.GetDirectoryName(target)}'; choose another");
        }
    }

    private static string DraftBeside(string target) =>
        Path.Combine(Path.GetDirectoryName(target)!, $".selling-{Path.GetRandomFileName()}.tmp");

    private static bool IsDevice(string fullPath) => Path.GetDirectoryName(fullPath) is "/dev" or "/dev/fd" or "/dev/pts";
}
