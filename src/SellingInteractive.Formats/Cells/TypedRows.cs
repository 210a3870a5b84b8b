using System.Globalization;
using System.Numerics;

namespace SellingInteractive.Cells;

/// <summary>Rows whose cells are objects. Each is read as its invariant text, so all tables share one reader.</summary>
internal abstract class TypedRows : TableRows
{
    private string?[] _texts = [];

    protected TypedRows(string? file, CancellationToken cancellation)
        : base(file, cancellation) => IsTyped = true;

    public sealed override bool IsNumber(int column) =>
        (uint)column < (uint)Width
        && Value(column)
            is double
                or float
                or decimal
                or long
                or int
                or short
                or sbyte
                or ulong
                or uint
                or ushort
                or byte
                or BigInteger
                or Rational;

    protected abstract object? Value(int column);

    protected virtual string Spell(double number) => number.ToString("R", CultureInfo.InvariantCulture);

    protected void StartRow(int width)
    {
        (Number, Width) = (Number + 1, width);
        _texts = _texts.Length < width ? new string?[width] : _texts;
        Array.Clear(_texts, 0, width);
    }

    protected sealed override ReadOnlySpan<char> Cell(int column) =>
        _texts[column] ??= Value(column) switch
        {
            null or DBNull => "",
            string text => text,
            double number => Spell(number),

            // A spreadsheet keeps a time of day as one on the day before its first.
            DateTime { Year: 1899, Month: 12 } time => time.ToString(time.Second == 0 ? "HH:mm" : "HH:mm:ss", CultureInfo.InvariantCulture),
            DateTime date => date.ToString(date.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
            var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
        };
}
