using System.Globalization;

namespace SellingInteractive.Model;

/// <summary>Names that count up, such as b1, b2, … or C0100, C0101, …, which need no storing.</summary>
internal sealed record Numbering(string Prefix, long First, int LeastDigits)
{
    private const int MostDigits = 15;

    public static Numbering Default { get; } = new("b", 1, 1);

    /// <summary>The series that starts with this name; null unless it ends in a number.</summary>
    public static Numbering? StartingAt(ReadOnlySpan<char> name)
    {
        var digits = name[(name.LastIndexOfAnyExceptInRange('0', '9') + 1)..];
        return digits.Length is 0 or > MostDigits
            ? null
            : new(
                name[..^digits.Length].ToString().Replace(Padding.NoBreakSpace, ' '),
                long.Parse(digits, CultureInfo.InvariantCulture),
                digits.Length
            );
    }

    public string Name(int row) => Prefix + (First + row).ToString(CultureInfo.InvariantCulture).PadLeft(LeastDigits, '0');

    /// <summary>The row among the first <paramref name="count"/>, or -1.</summary>
    public int IndexOf(string name, int count) =>
        name.Length > Prefix.Length
        && long.TryParse(name.AsSpan(Prefix.Length), NumberStyles.None, CultureInfo.InvariantCulture, out var number)
        && number >= First
        && number - First < count
        && Name((int)(number - First)).Equals(name, StringComparison.OrdinalIgnoreCase)
            ? (int)(number - First)
            : -1;
}
