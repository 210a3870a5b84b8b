using SellingInteractive.Input;
using SellingInteractive.Model;

namespace SellingInteractive.Text;

/// <summary>Reads market text in two passes, and reports all its faults together.</summary>
internal sealed class MarketTextReader
{
    private const int MostErrors = 100;

    private static readonly string ExpectedStart = ExpectedWords();

    private readonly string? _file;
    private readonly Rational? _defaultBudget;
    private readonly ErrorList _errors;
    private readonly TextDeclarations _declared;
    private readonly HashSet<int> _misspeltBuyerLines = [];
    private readonly RowNumbers _lines = new();
    private readonly List<(int Start, TableReference Reference, MarketParts Parts)> _merged = [];
    private int _buyerLines;
    private long _values;

    private MarketTextReader(string? file, ReadOptions options)
    {
        _file = file;
        _errors = new ErrorList(file, MostErrors);
        _defaultBudget = options.DefaultBudget;
        _declared = new TextDeclarations(options, _errors);
    }

    private ProductList Products => _declared.Products;

    public static MarketParts Read(Func<TextReader> open, string? file, ReadOptions options, CancellationToken cancellation)
    {
        var reader = new MarketTextReader(file, options);
        ForEachLine(open, reader.Declare, cancellation);
        reader._declared.LoadTables(cancellation);
        var tables = reader._declared.Tables.Values.Select(table => table.Parts).ToList();
        var parts =
            reader._buyerLines == 0 && tables is [var only] && only.Products.Names.SequenceEqual(reader.Products.Names)
                ? only
                : reader.ReadBuyers(open, cancellation);
        if (tables.Count == 0 && reader._errors.Count == 0 && options.NeedsTable)
        {
            reader._errors.Add(ReadOptions.NoTable);
        }

        reader._errors.ThrowIfAny();
        return parts with
        {
            Name = reader._declared.Name,
            Rules = reader._declared.Rules,
            NoiseSurface = tables.Count > 0 ? Surface.MarketText : null,
            Warnings = [.. tables.SelectMany(table => table.Warnings)],
            ValuesLookLikeMoney = tables.Exists(table => table.ValuesLookLikeMoney),
            Sources = [.. tables.SelectMany(table => table.Sources)],
        };
    }

    private static void ForEachLine(Func<TextReader> open, Action<string, int> visit, CancellationToken cancellation)
    {
        using var reader = open();
        for (var number = 1; reader.ReadLine() is { } text; number++)
        {
            cancellation.ThrowIfCancellationRequested();
            visit(text, number);
        }
    }

    private static string ExpectedWords()
    {
        var words = Statement.FirstWords.Where(word => PriceRuleKind.Named(word) is null);
        return $"{string.Join(", ", words)} or a price rule such as ceiling to start the line (a comment starts with #)";
    }

    private static bool IsBuyerLine(string text)
    {
        const string Word = "buyer";
        var line = Padding.Trim(text);
        return line.StartsWith(Word, StringComparison.OrdinalIgnoreCase) && (line.Length == Word.Length || Padding.Is(line[Word.Length]));
    }

    private void Declare(string text, int number)
    {
        if (IsBuyerLine(text))
        {
            // Commas part the values, except in a name or a comment.
            var tail = text.AsSpan(text.LastIndexOf('"') + 1);
            _values += tail.Contains('#') ? 0 : tail.Count(',') + 1;
            CheckSize(++_buyerLines, number);
            return;
        }

        var line = new TextLine(text, number, _errors, _file);
        if (line.AtEnd)
        {
            return;
        }

        // Tables spell the rule so.
        if (line.Next.Is("whole"))
        {
            line.Stop("write the line as `buyers want whole units`");
            _declared.Rules.WholeUnits = true;
            return;
        }

        if (line.Expect(ExpectedStart, Statement.FirstWords) is not { } word)
        {
            return;
        }

        var statement = Statement.Starting(word, line);
        statement.Read(_declared, line);
        if (statement == Statement.Buyer)
        {
            _misspeltBuyerLines.Add(number);
            _buyerLines++;
        }
    }

    private void CheckSize(long buyers, int? line)
    {
        if (Limits.SizeFault(buyers, Products.Count, _values) is { } fault)
        {
            throw new MarketException([new InputError($"the market {fault}") { File = _file, Line = line }]);
        }
    }

    private MarketParts ReadBuyers(Func<TextReader> open, CancellationToken cancellation)
    {
        var count = _buyerLines + _declared.Tables.Values.Sum(table => table.Parts.Budgets.Count);
        _values += _declared.Tables.Values.Sum(table => table.Parts.Values.Given);
        CheckSize(count, null);
        var buyers = new BuyerColumns(Products.Count, count);
        ForEachLine(
            open,
            (text, number) =>
            {
                if (_declared.Tables.TryGetValue(number, out var table))
                {
                    Merge(buyers, table.Reference, table.Parts);
                }
                else if (IsBuyerLine(text) || _misspeltBuyerLines.Contains(number))
                {
                    ReadBuyer(buyers, new TextLine(text, number, _errors, _file));
                }
            },
            cancellation
        );
        var names = buyers.Names.Build();
        RefuseDuplicates(names, open, cancellation);
        return new MarketParts(Products, names, buyers.Budgets.Build(), buyers.BuildValues()) { Terms = buyers.Terms.Build() };
    }

    private void ReadBuyer(BuyerColumns buyers, TextLine line)
    {
        _ = line.Name("a keyword");
        if (line.Next.Is("from"))
        {
            line.Fault(line.Last, "write 'buyers from' to read a table; a buyer named from needs quotes");
            return;
        }

        if (BuyerHead.ReadName(line, _declared.WholeUnits) is not { } name)
        {
            return;
        }

        _lines.Add(buyers.Count, line.Number);
        buyers.Names.Add(name);
        if (BuyerHead.ReadTerms(line, buyers, _declared.WholeUnits, _defaultBudget) is { } list)
        {
            do
            {
                ReadWish(buyers, line, hasValue: list == "values");
            } while (line.TakeComma() && !line.AtEnd && !IsAtLateTerm(line));
            line.ExpectEnd(
                IsAtLateTerm(line) ? $"write '{line.Next.Text}' and its number before '{list}'"
                : list == "wants" && NumberSpelling.Of(line.Next.Text).IsNumber ? "'wants' takes no numbers, so write 'values'"
                : "put a comma between products"
            );
        }

        buyers.Finish();
    }

    private bool IsAtLateTerm(TextLine line) =>
        _declared.WholeUnits && Array.Exists(BuyerHead.TermWords, line.Next.Is) && Products.IndexOf(line.Next.Text) < 0;

    private void ReadWish(BuyerColumns buyers, TextLine line, bool hasValue)
    {
        var token = line.Next;
        if (line.NameAmong(Products) is not { } name)
        {
            return;
        }

        var product = Products.IndexOf(name);
        if (product < 0 && !_declared.MayLackProducts)
        {
            line.Fault(
                token,
                Phrase.Unknown("product", name, Products.Names)
                    + (Products.Count == 0 ? $"; add a line `product {TextNames.Write(Phrase.Clip(name))} supply AMOUNT`" : "")
            );
        }

        var value = hasValue ? line.Amount($"the value of {Phrase.Quote(name)}", Amount.Value) ?? 0 : 1;
        if (product >= 0 && !buyers.TryAdd(product, value))
        {
            line.Fault(token, $"{Phrase.Quote(name)} is on this line twice; keep one");
        }
    }

    private void Merge(BuyerColumns buyers, TableReference reference, MarketParts table)
    {
        _merged.Add((buyers.Count, reference, table));
        _lines.Add(buyers.Count, reference.Line.Number);
        var targets = table.Products.Names.Select(name => Products.IndexOfExact(name)).ToArray();
        for (var row = 0; row < table.Budgets.Count; row++)
        {
            buyers.Names.Add(table.IsNumbered ? BuyerNames.NumberedName(buyers.Count) : table.Names.Text(row));
            buyers.Terms.Copy(buyers.Count, table.Terms, row);
            buyers.Budgets.Add(table.Budgets, row);
            foreach (var wish in table.Values.Of(row))
            {
                buyers.Next(targets[wish.Product]).Add(wish.Cells!, wish.Index);
            }

            buyers.Finish();
        }
    }

    private void RefuseDuplicates(BuyerNames names, Func<TextReader> open, CancellationToken cancellation)
    {
        var messages = new Dictionary<int, string>();
        foreach (var (buyer, first) in names.Duplicates())
        {
            var message = Phrase.Repeated(
                "buyer",
                names.Text(buyer),
                TableRow(first) is { } earlier ? $"in row {earlier.Row} of {earlier.File}" : $"on line {_lines.RowOf(first)}"
            );
            if (TableRow(buyer) is { } place)
            {
                _errors.Add(
                    new InputError(message)
                    {
                        File = place.File,
                        Line = place.Row,
                        InTable = true,
                    }
                );
            }
            else
            {
                messages[_lines.RowOf(buyer)] = message;
            }
        }

        // A name's place on its line is not kept, so it is found again.
        if (messages.Count > 0)
        {
            ForEachLine(
                open,
                (text, number) =>
                {
                    if (messages.TryGetValue(number, out var message))
                    {
                        new TextLine(text, number, _errors, _file).Fault(TextToken.Split(text)[1], message);
                    }
                },
                cancellation
            );
        }
    }

    private (string File, int Row)? TableRow(int buyer) =>
        _merged.FindLast(table => table.Start <= buyer) is (var start, { } reference, var parts) && buyer - start < parts.Budgets.Count
            ? (reference.Path.Text, parts.RowOf(buyer - start))
            : null;
}
