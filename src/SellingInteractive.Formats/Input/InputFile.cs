using SellingInteractive.Model;

namespace SellingInteractive.Input;

/// <summary>The bytes of one input, which can be read more than once.</summary>
internal sealed class InputFile : IDisposable
{
    private const int MostBytesInMemory = 32 << 20;

    private readonly Stream _stream;
    private readonly bool _owned;

    private InputFile(Stream stream, bool owned, string? name, SourceFile? source)
    {
        _stream = stream;
        _owned = owned;
        Name = name;
        Source = source;
    }

    /// <summary>What messages call it.</summary>
    public string? Name { get; }

    /// <summary>Null for a stream that is no file.</summary>
    public SourceFile? Source { get; }

    public string? Stem { get; private init; }

    public string Extension { get; private init; } = "";

    public string? Folder { get; private init; }

    public long Length => _stream.Length;

    public List<Remark> Warnings { get; } = [];

    public static InputFile Open(string path, string? baseFolder, CancellationToken cancellation)
    {
        var fullPath = FilePaths.Full(path, baseFolder);
        if (!File.Exists(fullPath))
        {
            throw FilePaths.Refusal(path, FilePaths.WhyMissing(fullPath));
        }

        // A spreadsheet program may hold the file open.
        Stream stream = new FileStream(fullPath, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        if (!stream.CanSeek)
        {
            using var pipe = stream;
            stream = Copy(pipe, path, cancellation);
        }

        var stem = Path.GetFileNameWithoutExtension(fullPath);
        return new InputFile(stream, owned: true, path, FilePaths.Stamp(path, FilePaths.Real(fullPath)))
        {
            Stem = Padding.Trim(stem).IsEmpty ? null : stem,
            Extension = Path.GetExtension(fullPath).ToUpperInvariant(),
            Folder = Path.GetDirectoryName(fullPath),
        };
    }

    public static InputFile From(Stream stream, Surface surface, CancellationToken cancellation)
    {
        var name = surface == Surface.CommandLine ? "standard input" : null;
        var path = (stream as FileStream)?.Name ?? (name is not null && OperatingSystem.IsLinux() ? "/dev/stdin" : null);
        var direct = stream.CanSeek && stream.Position == 0;
        return new InputFile(
            direct ? stream : Copy(stream, name, cancellation),
            owned: !direct,
            name,
            File.Exists(path) ? FilePaths.Stamp(name ?? path, FilePaths.Real(path)) : null
        );
    }

    /// <summary>A file packed in this one, which goes by this one's name.</summary>
    public InputFile Part(Stream content, string partName, CancellationToken cancellation) =>
        new(Copy(content, Name, cancellation), owned: true, Name, Source)
        {
            Stem = Stem,
            Extension = Path.GetExtension(partName).ToUpperInvariant(),
            Folder = Folder,
        };

    /// <summary>The caller must not close it.</summary>
    public Stream Rewind()
    {
        _stream.Position = 0;
        return _stream;
    }

    public byte[] Head(int most)
    {
        var head = new byte[Math.Min(most, Length)];
        Rewind().ReadExactly(head);
        return head;
    }

    public MarketException Refusal(string message, int? line = null) => new([new InputError(message) { File = Name, Line = line }]);

    public void Dispose()
    {
        if (_owned)
        {
            _stream.Dispose();
        }
    }

    private static Stream Copy(Stream source, string? name, CancellationToken cancellation)
    {
        Stream copy = new MemoryStream();
        try
        {
            var buffer = new byte[1 << 16];
            while (source.Read(buffer) is > 0 and var count)
            {
                cancellation.ThrowIfCancellationRequested();
                if (copy.Position + count > FileLimits.Bytes)
                {
                    throw FilePaths.Refusal(name, $"the input is larger than {FileLimits.Over(FileLimits.Bytes)}");
                }

                if (copy is MemoryStream { Length: > MostBytesInMemory } memory)
                {
                    copy = new FileStream(
                        Path.GetTempFileName(),
                        FileMode.Open,
                        FileAccess.ReadWrite,
                        FileShare.None,
                        0,
                        FileOptions.DeleteOnClose
                    );
                    memory.WriteTo(copy);
                }

                copy.Write(buffer, 0, count);
            }

            return copy;
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }
}
