using System.Globalization;
using SellingInteractive.Analysing;
using SellingInteractive.Documents;
using SellingInteractive.Model;
using SellingInteractive.Numbers;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Pages;

/// <summary>Table columns whose numbers all have the same decimals. Money has none, or two or more.</summary>
internal static class Columns
{
    public const string None = "–";

    private const int PriceDigits = 6;
    private const int MeanDigits = 3;
    private const int MostPlaces = 8;

    /// <summary>Above this, a double does not hold the cents.</summary>
    private const double LargestNear = 1e12;

    /// <summary>A row whose quantity is null shows <paramref name="absent"/>.</summary>
    public static TableColumn<T> Quantities<T>(string title, IEnumerable<T> rows, Func<T, Rational?> quantity, string absent = None)
    {
        var format = Alike([.. rows.Select(quantity).OfType<Rational>()]);
        return new(title, row => quantity(row) is { } value ? format(value) : absent);
    }

    public static TableColumn<T> Money<T>(string title, IEnumerable<T> rows, Func<T, Rational?> amount)
    {
        var format = Alike([.. rows.Select(amount).OfType<Rational>()]);
        return Money(title, rows, amount, (_, value) => format(value));
    }

    /// <summary>Each amount has at least the decimals that <paramref name="format"/> gives it.</summary>
    public static TableColumn<T> Money<T>(string title, IEnumerable<T> rows, Func<T, Rational?> amount, Func<T, Rational, string> format)
    {
        var figures = rows.Select(row => amount(row) is { } value ? format(row, value) : None);
        var places = ForMoney(MostDecimals(figures));
        return new(title, row => amount(row) is { } value ? WithDecimals(value, format(row, value), places) : None);
    }

    /// <summary>Means over random orders. The largest keeps three digits at most, and none keeps those that chance decides.</summary>
    public static Func<T, Rational?> Means<T>(IEnumerable<T> rows, Func<T, Estimate> mean)
    {
        var largest = rows.Select(row => mean(row).Value * mean(row).Value.Sign).DefaultIfEmpty().Max();
        var unit = Rational.FromDecimal(1, largest.IsZero ? 0 : Math.Min(Magnitude(largest) + 1 - MeanDigits, 0));
        return row => new Estimate(mean(row).Rounded).RoundedTo(unit);
    }

    /// <summary>For very many rows. The decimals suit the median, and an amount too small for them gets its own.</summary>
    public static TableColumn<T> NearAmounts<T>(string title, IEnumerable<T> rows, Func<T, double> amount, bool isMoney = true)
    {
        var sizes = rows.Select(amount).Where(size => size > 0).Order().DefaultIfEmpty(1).ToList();
        var most = Math.Max(2 - (int)Math.Floor(Math.Log10(sizes[sizes.Count / 2])), 2);
        if (most > MostPlaces || sizes[^1] >= LargestNear)
        {
            return new(title, row => Number(amount(row)));
        }

        bool ShowsAll(int places) => sizes.TrueForAll(size => Math.Abs(Math.Round(size, places) - size) <= size * 1e-14);
        var needed = Enumerable.Range(0, most).FirstOrDefault(ShowsAll, most);
        var places = isMoney ? ForMoney(needed) : needed;
        var format = $"N{places}";
        var least = Math.Pow(10, -places) / 2;
        string Text(double size) =>
            size > 0 && size < least ? Number(size, 2) : ((decimal)size).ToString(format, CultureInfo.InvariantCulture);
        return new(title, row => Text(amount(row)));
    }

    /// <summary>Rounded down where it would otherwise read as the whole supply, and in words where it is 0.</summary>
    public static TableColumn<T> Sold<T>(string title, IEnumerable<T> rows, Func<T, Sale?> pick)
    {
        Rational[] amounts = [.. rows.Select(pick).OfType<Sale>().Select(sale => sale.Sold)];
        var nearest = Alike(amounts);
        var down = Alike(amounts, rounding: Rounding.Down);
        string Text(Sale sale) => !sale.SoldOut && nearest(sale.Sold) == nearest(sale.Supply) ? down(sale.Sold) : nearest(sale.Sold);
        return new(title, row => pick(row) is not { } sale ? None
            : sale.Sold.IsZero ? "nothing"
            : Text(sale));
    }

    /// <summary>Null for a market in which no product has it.</summary>
    public static TableColumn<int>? Attribute(ProductAttribute attribute, Market market, IEnumerable<int> rows)
    {
        (Product, Rational)? Pick(Product product) => attribute.Of(product) is { } amount ? (product, amount) : null;
        return market.Has(attribute) ? Prices(attribute.Word.Capital(), rows, product => Pick(market.Products[product])) : null;
    }

    /// <summary>Null for a market in which no buyer has a budget.</summary>
    public static TableColumn<int>? Budgets(Market market, IEnumerable<int> items, Func<int, int> row) =>
        market.HasBudgets
            ? Money("Budget", items, item => market.Terms.HasBudget(row(item)) ? market.Budgets[row(item)] : default(Rational?))
            : null;

    /// <summary>A price under a tick has at least the tick's decimals.</summary>
    public static TableColumn<T> Prices<T>(
        string title,
        IEnumerable<T> rows,
        Func<T, (Product Product, Rational Price)?> pick,
        bool strong = false
    )
    {
        var prices = rows.Select(pick).OfType<(Product Product, Rational Price)>();
        var unticked = Alike([.. prices.Where(item => item.Product.Tick is null).Select(item => item.Price)], PriceDigits);
        var column = Money(
            title,
            rows,
            row => pick(row)?.Price,
            (row, price) => pick(row)?.Product.PriceUnit is { } tick ? Price(price, tick) : unticked(price)
        );
        return column.StrongWhere(row => strong && pick(row) is not null);
    }

    /// <summary>For a table that does not show the sales. A price at which nobody buys says so.</summary>
    public static TableColumn<T> MarkedPrices<T>(string title, IEnumerable<T> rows, Func<T, Sale> pick)
    {
        var prices = Prices(title, rows, row => (pick(row).Product, pick(row).Price));
        bool IsUnsold(T row) => pick(row) is { Sold.IsZero: true, Product.IsRival: false };
        return prices with { Cell = row => IsUnsold(row) ? $"{prices.Cell(row).Text} (unsold)" : prices.Cell(row) };
    }

    public static TableColumn<T> Supplies<T>(IEnumerable<T> rows, Func<T, Product> product) =>
        Quantities("Supply", rows, row => product(row).IsUnlimited ? default(Rational?) : product(row).Supply, "unlimited");

    public static TableColumn<T> StrongWhere<T>(this TableColumn<T> column, Func<T, bool> isStrong) =>
        column with
        {
            Cell = row => column.Cell(row) with { Strong = isStrong(row) },
        };

    /// <summary>The name of a product, or of the lack of one.</summary>
    public static Cell Bought(Market market, string? product) =>
        product is null ? "nothing" : Cell.Product(market, market.ProductIndex(product));

    private static int ForMoney(int places) => places == 1 ? 2 : places;
}
