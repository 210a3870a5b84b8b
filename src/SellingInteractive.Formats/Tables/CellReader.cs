using System.Runtime.CompilerServices;
using SellingInteractive.Cells;
using SellingInteractive.Input;
using SellingInteractive.Numbers;
using SellingInteractive.Understanding;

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
    private string? _firstYes;
    private int _negatives;
    private readonly bool _readsRanks = options.Ranks;
    private readonly Dictionary<int, bool> _takesYesOrNo = [];

    public ErrorList Errors { get; private set; } = new(rows.File);

    /// <summary>Tells which columns hold a yes or a no.</summary>
    public TableLayout? Layout { get; set; }

    /// <summary>Runs a reading until none asks for another. Each cause arises once, so that ends.</summary>
    public T UntilSettled<T>(Func<T> read)
    {
        while (true)
        {
            try
            {
                return read();
            }
            catch (RereadException)
            {
                (Errors, _reliedOnMark, _doubt, _firstYes, _negatives) = (new(rows.File), false, null, null, 0);
                _currencies.Clear();
            }
        }
    }

    public void Fault(int? column, string message) => Errors.Add(rows.Error(rows.Number, column, message));

    /// <summary>Adds the cell to the column, or 0 after noting its fault.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ColumnBuilder target, int column, Amount amount, string? product = null)
    {
        if (amount == Amount.Value && !rows.IsTyped && rows[column].IsEmpty)
        {
            target.Add(0, 0);
        }
        else if (!TryAddPlain(target, column))
        {
            AddSlowly(target, column, amount, product);
        }
    }

    /// <summary>Adds the values of the current row to their products' columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddValues(ColumnBuilder[] targets, int[] columns, string[] names)
    {
        // Until a number has proved the decimal mark only whole ones are plain.
        var mark = _proof is null || _readsRanks ? default(char?) : _mark;
        for (var product = 0; (product = rows.AddPlain(columns, targets, product, mark)) < columns.Length; product++)
        {
            Add(targets[product], columns[product], Amount.Value, names[columns[product]]);
        }
    }

    /// <summary>Adds the cell if it is a plain number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAddPlain(ColumnBuilder target, int column)
    {
        var text = rows[column];
        var typed = rows.IsTyped && rows.IsNumber(column);
        var isPlain =
            NumberSpelling.TryPlain(text, typed ? '.' : _mark, out var digits, out var exponent)
            && (exponent == 0 || (!_readsRanks && (_proof is not null || typed || IsTrusted(text, exponent))));
        if (isPlain)
        {
            target.Add(digits, exponent);
        }

        return isPlain;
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
        if (amount == Amount.Value && !number.IsNumber && Answer(text, column, product) is { } answer)
        {
            return answer;
        }

        if (number.MeansNothing || (amount == Amount.Value && Vocabulary.IsBlank(text)))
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
                    Amount.Budget => $"the budget is missing; write an amount, or 0 for a buyer who buys nothing, "
                        + $"or give {options.Surface.DefaultBudget()} for every buyer without one",
                    _ => MissingSupply(product!),
                }
            );
            return null;
        }

        var value = rows.IsNumber(column) ? number.WithPoint : Settle(number, column);
        if (value is { Sign: < 0 } && amount == Amount.Value && options.NegativeAsZero)
        {
            _negatives++;
            return 0;
        }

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

        fault ??=
            _readsRanks && amount == Amount.Value && !value!.Value.Denominator.IsOne ? "is no rank; a rank is a whole number from 1" : null;
        if (fault is not null)
        {
            Fault(
                column,
                $"{Subject(amount, product)}, {Phrase.Quote(text)}, {fault}{(amount == Amount.Value ? OtherFix(value, column) : "")}"
            );
        }

        return fault is null ? value : null;
    }

    public string MissingSupply(string product) =>
        $"the supply of {Phrase.Quote(product)} is missing; write it in the table, or give {options.Surface.Supply(product)}, "
        + $"or {options.Surface.DefaultSupply()} for every product without one";

    /// <summary>Throws the faults found, among them a number that the whole table did not settle.</summary>
    public void Finish()
    {
        if (_proof is null && _doubt is not null)
        {
            Errors.Add(_doubt);
        }

        Errors.ThrowIfAny();
    }

    public IEnumerable<string> Warnings() =>
        new[]
        {
            _firstYes is null
                ? null
                : $"read answers such as {Phrase.Quote(_firstYes)} as the value 1, and their opposites as \"will not buy\"",
            _negatives == 0 ? null : $"read {Readable.Count(_negatives, "negative value")} as \"will not buy\"",
        }.OfType<string>();

    private static string Subject(Amount amount, string? product) =>
        $"the {amount.Word()}{(product is null ? "" : $" of {Phrase.Quote(product)}")}";

    private void AddSlowly(ColumnBuilder target, int column, Amount amount, string? product)
    {
        if (amount == Amount.Value && rows.HasNoValue(column) && !rows.IsMerged(column))
        {
            target.Add(0, 0);
        }
        else
        {
            target.Add(Read(column, amount, product) ?? 0);
        }
    }

    /// <summary>
    /// What a survey's words stand for: a point of a scale, or in a column of nothing else a yes, a no or a ticked box's label.
    /// </summary>
    private Rational? Answer(ReadOnlySpan<char> text, int column, string? product)
    {
        if (Vocabulary.ScalePoint(text) is { } point)
        {
            return point;
        }

        var answer = Vocabulary.YesOrNo(text)
            ?? (Layout?.Form == TableForm.Wide && text.Equals(product, StringComparison.OrdinalIgnoreCase) ? true : null);
        if (answer is null || Layout is null || _readsRanks)
        {
            return null;
        }

        if (!_takesYesOrNo.TryGetValue(column, out var takes))
        {
            _takesYesOrNo[column] = takes = !Layout
                .Profile(column)
                .Cells.Any(cell => cell is not ("0" or "1") && NumberSpelling.Of(cell).IsNumber);
        }

        _firstYes ??= takes && answer.Value ? text.ToString() : null;
        return takes ? (answer.Value ? 1 : 0) : default(Rational?);
    }

    private string OtherFix(Rational? value, int column) =>
        value is { Sign: < 0 } ? $", or give {options.Surface.NegativeAsZero()} to read it as \"will not buy\""
        : value is null && options.DefaultSupply is not null && Layout is { Form: TableForm.Wide } layout
            ? $", or leave the column out with {options.Surface.Ignore(layout.Handle(column))}"
        : "";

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
                (_mark, _proof) = (number.WithPoint is null ? ',' : '.', $"{Phrase.Quote(text)} in {rows.RowName(rows.Number)}");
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
            : $"is in another currency than the {first.Currency} of {rows.RowName(first.Row)}; convert the column to one currency";
    }
}
