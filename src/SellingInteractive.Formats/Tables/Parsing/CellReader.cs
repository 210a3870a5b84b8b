using System.Runtime.CompilerServices;
using SellingInteractive.Cells;
using SellingInteractive.Input;
using SellingInteractive.Model;
using SellingInteractive.Numbers;
using SellingInteractive.Tables.Detection;
using SellingInteractive.Tables.Planning;

namespace SellingInteractive.Tables.Parsing;

/// <summary>Reads the numbers in the current row, and notes their faults. It lasts for one pass over a table.</summary>
/// <param name="rows">The table.</param>
/// <param name="options">The user's.</param>
/// <param name="decimals">The mark, if known.</param>
/// <param name="plan">For a table of buyers, whose values may be words.</param>
internal sealed class CellReader(TableRows rows, ReadOptions options, DecimalProof? decimals, Plan? plan = null)
{
    private readonly Dictionary<int, (string Currency, int Row)> _currencies = [];
    private readonly Answers? _answers = plan is null ? null : new(plan);

    // Ranks must be whole, and a code for a missing answer may be any number.
    private readonly bool _checksValues = options.Ranks || options.Missing is { Count: > 0 };
    private int _negatives;

    public ErrorList Faults { get; } = new(rows.File);

    public DecimalWatch Decimals { get; } = new(rows, options, decimals);

    public bool ValuesHaveCurrency { get; private set; }

    /// <summary>Reads a small table, a second time if it turns out to have decimal commas. Throws its faults.</summary>
    public static (T Result, List<Remark> Warnings) ReadWhole<T>(TableRows rows, ReadOptions options, Func<CellReader, T> read)
    {
        var cells = new CellReader(rows, options, DecimalProof.Stated(options));
        var result = read(cells);
        if (cells.Decimals.Surprise is { } comma)
        {
            cells = new CellReader(rows, options, comma);
            result = read(cells);
        }

        var warnings = cells.Finish();
        cells.Faults.ThrowIfAny();
        return (result, warnings);
    }

    public void Fault(int? column, string message) => Faults.Add(rows.Error(rows.Number, column, message));

    /// <summary>Adds the cell to the column, or 0 after noting its fault.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddValue(ColumnBuilder target, int column, string product)
    {
        var isMerged = rows.IsTyped && rows.IsMerged(column);
        if (isMerged || (_checksValues && !IsWholeValue(column)) || !TryAddPlain(target, column))
        {
            AddValueSlowly(target, column, product, isMerged);
        }
    }

    /// <summary>Adds the values of the current row to their products' columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddValues(ColumnBuilder[] targets, int[] columns, string[] products)
    {
        // Until the decimal mark is firm only whole numbers are plain.
        var mark = Decimals.IsFirm ? Decimals.Mark : default(char?);
        for (var product = 0; product < columns.Length; product++)
        {
            product = _checksValues ? product : rows.AddPlain(columns, targets, product, mark);
            if (product < columns.Length)
            {
                AddValue(targets[product], columns[product], products[product]);
            }
        }
    }

    /// <summary>Adds the cell if it is a plain number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAddPlain(ColumnBuilder target, int column)
    {
        var text = rows[column];
        var isStored = rows.IsTyped && rows.IsNumber(column);
        var isPlain =
            NumberSpelling.TryPlain(text, isStored ? '.' : Decimals.Mark, out var digits, out var exponent)
            && (exponent == 0 || isStored || Decimals.IsFirm || Decimals.HasSeenLike(text, exponent, column));
        if (isPlain)
        {
            target.Add(digits, exponent);
        }

        return isPlain;
    }

    /// <summary>Null after noting a fault. A supply may be 0, for a product that is sold out.</summary>
    public Rational? Read(int column, Amount amount, string? product = null)
    {
        var text = rows[column];
        if (amount == Amount.Supply && UnlimitedSupply.IsSpelt(text))
        {
            return UnlimitedSupply.Amount;
        }

        var number = NumberSpelling.Of(text);
        var value = rows.IsNumber(column) ? number.WithPoint : Decimals.Read(number, column);
        if (value is { Sign: < 0 } && amount == Amount.Value && options.NegativeAsZero)
        {
            _negatives++;
            return 0;
        }

        var fault = value is null
            ? WhyNoNumber(text, number)
            : FaultOf(value.Value, amount) ?? CurrencyFault(number.Currency, column, amount);
        if (fault is null)
        {
            return value;
        }

        var otherFix = amount == Amount.Value ? OtherFix(value, column) : "";
        Fault(column, $"{Subject(amount, product)}, {Phrase.Quote(text)}, {fault}{otherFix}");
        return null;
    }

    /// <summary>Units or a count; 0 for an empty cell, and after noting a fault.</summary>
    public long ReadQuantity(int column, Amount amount)
    {
        if (NumberSpelling.TryPlain(rows[column], '.', out var digits, out var exponent) && exponent == 0 && amount.Fault(digits) is null)
        {
            return digits;
        }

        return Vocabulary.IsBlank(rows[column]) ? 0 : (long)(Read(column, amount) ?? 0).Numerator;
    }

    /// <summary>Notes the last faults, and returns the warnings.</summary>
    public List<Remark> Finish()
    {
        List<Remark> warnings = [.. Decimals.Finish(Faults), .. _answers?.Warnings() ?? []];
        if (_negatives > 0)
        {
            warnings.Add(Remark.Sure($"read {Readable.Count(_negatives, "negative value")} as \"will not buy\""));
        }

        return warnings;
    }

    private static string Subject(Amount amount, string? product) =>
        $"the {amount.Noun}{(product is null ? "" : $" of {Phrase.Quote(product)}")}";

    private bool IsWholeValue(int column) => options.Missing is not { Count: > 0 } && !rows[column].ContainsAny('.', ',');

    private void AddValueSlowly(ColumnBuilder target, int column, string product, bool isMerged)
    {
        if (isMerged)
        {
            Fault(column, $"{Subject(Amount.Value, product)} is in a merged cell; unmerge it and fill in each cell");
        }

        if (isMerged || rows.HasNoValue(column))
        {
            target.Add(0, 0);
        }
        else
        {
            target.Add(_answers?.ValueOf(rows[column], column, product) ?? Read(column, Amount.Value, product) ?? 0);
        }
    }

    private string WhyNoNumber(ReadOnlySpan<char> text, NumberSpelling number) =>
        number.IsNumber
            ? $"does not fit the decimal {Decimals.Proof!.Word} of {Decimals.Proof.Source}; write all numbers one way"
            : NumberSpelling.WhyNot(text);

    private string? FaultOf(Rational value, Amount amount)
    {
        var isBrokenRank = options.Ranks && amount == Amount.Value && value.Sign > 0 && !value.Denominator.IsOne;
        return isBrokenRank ? "is no rank; a rank is a whole number from 1"
            : amount == Amount.Supply && value.IsZero ? null
            : amount.Fault(value);
    }

    private string OtherFix(Rational? value, int column)
    {
        if (value is not null)
        {
            return value.Value.Sign < 0 ? $", or give {options.Surface.NegativeAsZero()} to read it as \"will not buy\"" : "";
        }

        var isInferred = plan is { Form: TableForm.Wide, Options.DefaultSupply: not null };
        return (options.Scale is { Count: > 0 } ? $", or add it to {options.Surface.Scale()}" : "")
            + (isInferred ? $", or leave the column out with {options.Surface.Ignore(plan!.Facts.Columns[column].Handle)}" : "");
    }

    private string? CurrencyFault(string? currency, int column, Amount amount)
    {
        ValuesHaveCurrency |= currency is not null && amount == Amount.Value;
        if (currency is null || amount == Amount.Supply || _currencies.TryAdd(column, (currency, rows.Number)))
        {
            return null;
        }

        var first = _currencies[column];
        return first.Currency == currency
            ? null
            : $"is in another currency than the {first.Currency} of {rows.RowName(first.Row)}; convert the column to one currency";
    }
}
