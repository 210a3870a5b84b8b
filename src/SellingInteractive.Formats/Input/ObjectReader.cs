using SellingInteractive.Model;

namespace SellingInteractive.Input;

/// <summary>Reads buyers from C# objects through selectors.</summary>
internal static class ObjectReader
{
    public static MarketParts Read<T>(
        IEnumerable<T> items,
        Func<T, string?>? name,
        Func<T, Rational?> budget,
        (string Name, Rational Supply, Func<T, Rational?> Value)[] wishes
    )
    {
        var products = ProductList.From(wishes.Select(wish => KeyValuePair.Create(wish.Name, wish.Supply)));
        var errors = new ErrorList(null);
        var values = 0L;
        var buyers = new BuyerColumns(products.Count, CheckSize(items.TryGetNonEnumeratedCount(out var known) ? known : 0));
        var subjects = products.Names.Select(product => $"the value of {Phrase.Quote(product)}").ToArray();
        var row = 0;
        foreach (var item in items)
        {
            row = CheckSize(row + 1);
            if (name is not null)
            {
                var text = Padding.Trim(name(item));
                buyers.Names.Add(text);
                Note(row, "the buyer's name", Limits.NameFault(text));
            }

            buyers.Budgets.Add(Pick(budget, item, "the budget", "is missing; give an amount, or 0 for a buyer who buys nothing"));
            for (var product = 0; product < wishes.Length; product++)
            {
                if (Pick(wishes[product].Value, item, subjects[product], null) is { IsZero: false } value)
                {
                    buyers.Next(product).Add(value);
                    values++;
                }
            }

            buyers.Finish();
        }

        var names = name is null ? BuyerNames.Numbered(row) : buyers.Names.Build();
        foreach (var (buyer, first) in names.Duplicates().Where(pair => !names.Text(pair.Row).IsEmpty))
        {
            errors.Add(
                new InputError(Phrase.Repeated("buyer", names.Text(buyer), $"in row {first + 1}")) { Line = buyer + 1, InTable = true }
            );
        }

        errors.ThrowIfAny();
        return new MarketParts(products, names, buyers.Budgets.Build(), buyers.BuildValues());

        int CheckSize(int count) =>
            Limits.SizeFault(count, products.Count, values) is { } fault ? throw new MarketException($"the market {fault}") : count;

        Rational Pick(Func<T, Rational?> pick, T item, string subject, string? ifNull)
        {
            var (value, fault) = (Rational.Zero, ifNull);
            try
            {
                (value, fault) = pick(item) is { } picked ? (picked, Limits.NumberFault(picked)) : (value, fault);
            }
            catch (ArgumentOutOfRangeException failure) when (failure.Message.Contains("must be finite", StringComparison.Ordinal))
            {
                // The conversion from a double runs inside the caller's selector.
                fault = "is not a finite number; give a number";
            }

            Note(row, subject, fault);
            return fault is null ? value : 0;
        }

        void Note(int line, string subject, string? fault)
        {
            if (fault is not null)
            {
                errors.Add(new InputError($"{subject} {fault}") { Line = line, InTable = true });
            }
        }
    }
}
