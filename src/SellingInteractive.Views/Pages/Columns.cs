using System.Globalization;
using SellingInteractive.Documents;
using SellingInteractive.Numbers;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Pages;

/// <summary>Table columns whose numbers all have the same decimals.</summary>
internal static class Columns
{
    public const string None = "–";

    private const int PriceDigits = 6;
    private const int MostPlaces = 8;

    /// <summary>Above this, a double does not hold the cents.</summary>
    private const double LargestNear = 1e12;

    /// <summary>A row whose amount is null shows <paramref name="absent"/>.</summary>
    public static TableColumn<T> Amounts<T>(string title, IEnumerable<T> rows, Func<T, Rational?> amount, string absent = None)
    {
        var format = Alike([.. rows.Select(amount).OfType<Rational>()]);
        return new(title, row => amount(row) is { } value ? format(value) : absent);
    }

    /// <summary>For very many rows. The decimals suit the median, and an amount too small for them gets its own.</summary>
    public static TableColumn<T> NearAmounts<T>(string title, IEnumerable<T> rows, Func<T, double> amount)
    {
        var sizes = rows.Select(amount).Where(size => size > 0).Order().DefaultIfEmpty(1).ToList();
        var most = Math.Max(2 - (int)Math.Floor(Math.Log10(sizes[sizes.Count / 2])), 2);
        if (most > MostPlaces || sizes[^1] >= LargestNear)
        {
            return new(title, row => Number(amount(row)));
        }

        bool ShowsAll(int places) => sizes.TrueForAll(size => Math.Abs(Math.Round(size, places) - size) <= size * 1e-14);
        var places = Enumerable.Range(0, most).FirstOrDefault(ShowsAll, most);
        var (format, least) = ($"N{places}", Math.Pow(10, -places) / 2);
        return new(title, row =>
            amount(row) is var size && size > 0 && size < least
                ? Number(size, 2)
                : ((decimal)size).ToString(format, CultureInfo.InvariantCulture)
        );
    }

    /// <summary>Rounded down where it would otherwise read as the whole supply.</summary>
    public static TableColumn<T> Sold<T>(string title, IEnumerable<T> rows, Func<T, Sale?> pick)
    {
        Rational[] amounts = [.. rows.Select(pick).OfType<Sale>().Select(sale => sale.Sold)];
        var (nearest, down) = (Alike(amounts), Alike(amounts, rounding: Rounding.Down));
        string Text(Sale sale) => nearest(sale.Sold) is var text && (sale.SoldOut || text != nearest(sale.Supply)) ? text : down(sale.Sold);
        return new(title, row => pick(row) is { } sale ? Text(sale) : None);
    }

    /// <summary>Null for a market with no floor.</summary>
    public static TableColumn<int>? Floors(Market market, IEnumerable<int> rows) => Term("Floor", market, rows, product => product.Floor);

    /// <summary>An amount for one unit that products may have; null for a market in which none has it.</summary>
    public static TableColumn<int>? Term(string title, Market market, IEnumerable<int> rows, Func<Product, Rational?> term) =>
        market.Products.Any(product => term(product) is not null)
            ? Prices(title, rows, product => term(market.Products[product]) is { } amount ? (market.Products[product], amount) : null)
            : null;

    /// <summary>Null for a market in which no buyer has a budget.</summary>
    public static TableColumn<int>? Budgets(Market market, IEnumerable<int> items, Func<int, int> row) =>
        market.HasBudgets
            ? Amounts("Budget", items, item => market.Terms.HasBudget(row(item)) ? market.Budgets[row(item)] : default(Rational?))
            : null;

    /// <summary>A price under a tick keeps the tick's own decimals.</summary>
    public static TableColumn<T> Prices<T>(
        string title,
        IEnumerable<T> rows,
        Func<T, (Product Product, Rational Price)?> pick,
        bool strong = false
    )
    {
        var format = PriceFormat(rows.Select(pick).OfType<(Product, Rational)>());
        return new(title, row => pick(row) is var (product, price) ? new Cell(format(product, price)) { Strong = strong } : None);
    }

    private static Func<Product, Rational, string> PriceFormat(IEnumerable<(Product Product, Rational Price)> prices)
    {
        var format = Alike([.. prices.Where(item => item.Product.Tick is null).Select(item => item.Price)], PriceDigits);
        return (product, price) => product.Tick is null ? format(price) : Price(price, product.Tick);
    }

    public static TableColumn<T> Supplies<T>(IEnumerable<T> rows, Func<T, Product> product) =>
        Amounts("Supply", rows, row => product(row).IsUnlimited ? default(Rational?) : product(row).Supply, "unlimited");

    /// <summary>The name of a product, or of the lack of one.</summary>
    public static Cell Bought(Market market, string? product) =>
        product is null ? "nothing" : Cell.Product(market, market.ProductIndex(product));
}
