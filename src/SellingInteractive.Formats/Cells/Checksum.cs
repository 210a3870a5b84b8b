namespace SellingInteractive.Cells;

/// <summary>The CRC-32 of zip archives, which .NET stores with each part but does not test.</summary>
internal static class Checksum
{
    private static readonly uint[] OfByte = [.. Enumerable.Range(0, 256).Select(Remainder)];

    public static uint Of(Stream stream)
    {
        var sum = uint.MaxValue;
        var buffer = new byte[1 << 16];
        while (stream.Read(buffer) is > 0 and var count)
        {
            foreach (var value in buffer.AsSpan(0, count))
            {
                sum = OfByte[(byte)sum ^ value] ^ (sum >> 8);
            }
        }

        return ~sum;
    }

    private static uint Remainder(int value) =>
        Enumerable.Range(0, 8).Aggregate((uint)value, (rest, _) => (rest >> 1) ^ (rest % 2 == 1 ? 0xEDB88320 : 0));
}
