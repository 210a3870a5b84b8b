using System.Numerics;

namespace SellingInteractive.Proofs;

/// <summary>A list of whole numbers of any size. Evidence holds millions, so they take 64 bits each wherever all fit.</summary>
internal readonly struct Amounts
{
    // An array of long, or else of BigInteger.
    private readonly Array _numbers;

    private Amounts(Array numbers) => _numbers = numbers;

    public int Count => _numbers.Length;

    /// <summary>Null if one of them needs more than 64 bits.</summary>
    public long[]? Small => _numbers as long[];

    public BigInteger this[int index] => Small?[index] ?? ((BigInteger[])_numbers)[index];

    /// <summary>The array must not change afterwards.</summary>
    public static Amounts Of<T>(T[] numbers)
        where T : struct, IBinaryInteger<T>
    {
        if (numbers is long[])
        {
            return new Amounts(numbers);
        }

        var areSmall = Array.TrueForAll(numbers, number => T.Abs(number) <= T.CreateTruncating(long.MaxValue));
        return new Amounts(areSmall ? Array.ConvertAll(numbers, long.CreateChecked) : Array.ConvertAll(numbers, BigInteger.CreateChecked));
    }

    public static Amounts Join(params Amounts[] lists)
    {
        if (!Array.TrueForAll(lists, list => list.Small is not null))
        {
            return Of<BigInteger>([.. lists.SelectMany(list => list.ToArray<BigInteger>())]);
        }

        return Of(lists.SelectMany(list => list.Small!).ToArray());
    }

    public Amounts Slice(int start, int count) =>
        Small is { } small ? Of(small[start..(start + count)]) : Of(((BigInteger[])_numbers)[start..(start + count)]);

    /// <exception cref="OverflowException">The type is too narrow.</exception>
    public T[] ToArray<T>()
        where T : struct, IBinaryInteger<T> =>
        Small is { } small ? Array.ConvertAll(small, T.CreateChecked) : Array.ConvertAll((BigInteger[])_numbers, T.CreateChecked);
}
