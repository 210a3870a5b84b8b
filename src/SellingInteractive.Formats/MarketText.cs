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
        return MarketTextReader.Read(() => new StringReader(text), null, options, cancellationToken).Rounded(options).ToMarket(options);
    }
}
