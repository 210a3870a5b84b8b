using System.Numerics;

namespace SellingInteractive;

internal static class Vectors
{
    public static void Scale(ReadOnlySpan<long> source, double factor, Span<double> target)
    {
        var i = 0;
        for (; i <= source.Length - Vector<long>.Count; i += Vector<long>.Count)
        {
            (Vector.ConvertToDouble(new Vector<long>(source[i..])) * factor).CopyTo(target[i..]);
        }

        for (; i < source.Length; i++)
        {
            target[i] = source[i] * factor;
        }
    }
}
