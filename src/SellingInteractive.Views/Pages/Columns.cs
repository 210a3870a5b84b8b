using SellingInteractive.Documents;
using SellingInteractive.Numbers;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Pages;

/// <summary>Table columns whose numbers all have the same decimals.</summary>
internal static class Columns
{
    public const string None = "–";

    private const int PriceDigits = 6;

    /// <summary>A row whose amount is null shows <paramref name="absent"/>.</summary>
    public static TableColumn<T> Amounts<T>(
        string title,
        IEnumerable<T> rows,
        Func<T, Rational?> amount,
        string absent = None,
        Rounding rounding = Rounding.Nearest
    )
    {
        var format = Alike([.. rows.Select(amount).OfType<Rational>()], rounding: rounding);
        return new(title, row => amount(row) is { } value ? format(value) : absent);
    }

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

    public static Func<Product, Rational, string> PriceFormat(IEnumerable<(Product Product, Rational Price)> prices)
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
