using System.Runtime.CompilerServices;
using SellingInteractive.Input;
using SellingInteractive.Numbers;

namespace SellingInteractive.Tables;

/// <summary>
/// Reads the numbers of a table under one decimal mark. It starts with the point and changes at the first number that
/// proves the comma, so a table is read again only if a number before that one could be read both ways.
/// </summary>
internal sealed class CellReader(TableRows rows, ReadOptions options)
{
    private readonly Dictionary<int, (string Currency, int Row)> _currencies = [];
    private char _mark = options.DecimalMark == DecimalMark.Comma ? ',' : '.';
    private string? _proof = options.DecimalMark is { } stated ? options.Surface.Decimal(stated) : null;
    private bool _reliedOnMark;
    private InputError? _doubt;

    public ErrorList Errors { get; private set; } = new(rows.File);

    /// <summary>Forgets a reading, but not what it proved.</summary>
    public void Restart()
    {
        (Errors, _reliedOnMark, _doubt) = (new(rows.File), false, null);
        _currencies.Clear();
    }

    public void Fault(int? column, string message) => Errors.Add(rows.Error(rows.Number, column, message));

    /// <summary>Adds the cell to the column, or 0 after noting its fault.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ColumnBuilder target, int column, Amount amount, string? product = null)
    {
        var text = rows[column];
        var typed = rows.IsTyped && rows.IsNumber(column);
        if (
            NumberSpelling.TryPlain(text, typed ? '.' : _mark, out var digits, out var exponent)
            && (exponent == 0 || _proof is not null || typed || IsTrusted(text, exponent))
        )
        {
            target.Add(digits, exponent);
        }
        else if (text.IsEmpty && amount == Amount.Value && !rows.IsTyped)
        {
            target.Add(0, 0);
        }
        else
        {
            AddSlowly(target, column, amount, product);
        }
    }

    /// <summary>Null after noting a fault.</summary>
    public Rational? Read(int column, Amount amount, string? product = null)
    {
        var text = rows[column];
        if (amount == Amount.Supply && Amounts.IsUnlimited(text))
        {
            return Amounts.Unlimited;
        }

        var number = NumberSpelling.Of(text);
        string? fault;
        if (number.MeansNothing)
        {
            if (amount == Amount.Value && !(text.IsEmpty && rows.IsMerged(column)))
            {
                return 0;
            }

            Fault(
                column,
                amount switch
                {
                    Amount.Value => $"{Subject(amount, product)} is in a merged cell; unmerge it and fill in each cell",
                    Amount.Budget => "the budget is missing; write an amount, or 0 for a buyer who buys nothing",
                    _ => MissingSupply(product!),
                }
            );
            return null;
        }

        var value = rows.IsNumber(column) ? number.WithPoint : Settle(number, column);
        if (value is null)
        {
            fault = !number.IsNumber
                ? NumberSpelling.WhyNot(text)
                : $"does not fit the decimal {(_mark == '.' ? "point" : "comma")} of {_proof}; write all numbers one way";
        }
        else
        {
            fault = amount.Fault(value.Value) ?? CurrencyFault(number.Currency, column, amount);
        }

        if (fault is not null)
        {
            Fault(column, $"{Subject(amount, product)}, {Phrase.Quote(text)}, {fault}");
        }

        return fault is null ? value : null;
    }

    public string MissingSupply(string product) =>
        $"the supply of {Phrase.Quote(product)} is missing; write it in the table, or give {options.Surface.Supply(product)}";

    /// <summary>Throws the faults found, among them a number that the whole table did not settle.</summary>
    public void Finish()
    {
        if (_proof is null && _doubt is not null)
        {
            Errors.Add(_doubt);
        }

        Errors.ThrowIfAny();
    }

    private static string Subject(Amount amount, string? product) =>
        $"the {amount.Word()}{(product is null ? "" : $" of {Phrase.Quote(product)}")}";

    private void AddSlowly(ColumnBuilder target, int column, Amount amount, string? product) =>
        target.Add(Read(column, amount, product) ?? 0);

    // Keeps a table in which every number is like 1.234 on the quick path.
    private bool IsTrusted(ReadOnlySpan<char> text, int exponent) =>
        _reliedOnMark && (rows.ExpectsPoint || _doubt is not null) && exponent == -3 && text.Length is >= 5 and <= 7 && text[0] != '0';

    private Rational? Settle(NumberSpelling number, int column)
    {
        if (_proof is null && number.WithPoint != number.WithComma)
        {
            var text = rows[column];
            if (number is { WithPoint: { } withPoint, WithComma: { } withComma })
            {
                _reliedOnMark = true;
                if (!rows.ExpectsPoint || text.Contains(',') || number.Currency is not (null or "$" or "£"))
                {
                    _doubt ??= rows.Error(
                        rows.Number,
                        column,
                        $"{Phrase.Quote(text)} may mean {RationalText.Exact(withPoint)} or {RationalText.Exact(withComma)}, "
                            + $"and no other number tells which; "
                            + $"give {options.Surface.Decimal(DecimalMark.Point)} for the first, "
                            + $"or {options.Surface.Decimal(DecimalMark.Comma)} for the second"
                    );
                }
            }
            else
            {
                (_mark, _proof) = (number.WithPoint is null ? ',' : '.', $"{Phrase.Quote(text)} in row {rows.Number}");
                if (_mark == ',' && _reliedOnMark)
                {
                    throw new RereadException();
                }
            }
        }

        return _mark == '.' ? number.WithPoint : number.WithComma;
    }

    private string? CurrencyFault(string? currency, int column, Amount amount)
    {
        if (currency is null || amount == Amount.Supply || _currencies.TryAdd(column, (currency, rows.Number)))
        {
            return null;
        }

        var first = _currencies[column];
        return first.Currency == currency
            ? null
            : $"is in another currency than the {first.Currency} of row {first.Row}; convert the column to one currency";
    }
}
