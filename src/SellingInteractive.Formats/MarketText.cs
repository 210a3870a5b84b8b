using SellingInteractive.Catalogs;
using SellingInteractive.Input;
using SellingInteractive.Text;

namespace SellingInteractive;

/// <summary>The language of a <c>#!market</c> cell and a <c>.market</c> file.</summary>
public static class MarketText
{
    /// <summary>Reads market text, and any tables that it names.</summary>
    /// <exception cref="MarketException">The text is faulty; the exception lists every fault with its line and column.</exception>
    public static Market Parse(string text, ReadOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(text);
        options ??= new ReadOptions();
        MarketParts Read(ReadOptions left) => MarketTextReader.Read(() => new StringReader(text), null, left, cancellationToken);
        return Catalog.Around(options, Read, cancellationToken).Rounded(options).ToMarket(options);
    }
}
