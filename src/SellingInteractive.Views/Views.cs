namespace SellingInteractive;

/// <summary>Results as an HTML fragment or as plain text. Both are cut to a screenful, need no network and are the same in every culture.</summary>
public static class Views
{
    /// <summary>The products, any warnings and the first buyers.</summary>
    public static string ToHtml(this Market market) => Html.Write(MarketView.Of(Given(market)));

    /// <inheritdoc cref="ToHtml(Market)"/>
    public static string ToText(this Market market) => PlainText.Write(MarketView.Of(Given(market)));

    /// <summary>The prices, sold against supply, whether it is proven optimal, and what the first buyers get.</summary>
    public static string ToHtml(this Solution solution) => Html.Write(SolutionView.Of(Given(solution)));

    /// <inheritdoc cref="ToHtml(Solution)"/>
    public static string ToText(this Solution solution) => PlainText.Write(SolutionView.Of(Given(solution)));

    /// <summary>The finding and the first violations.</summary>
    public static string ToHtml(this Verdict verdict) => Html.Write(VerdictView.Of(Given(verdict)));

    /// <inheritdoc cref="ToHtml(Verdict)"/>
    public static string ToText(this Verdict verdict) => PlainText.Write(VerdictView.Of(Given(verdict)));

    private static T Given<T>(T value, [System.Runtime.CompilerServices.CallerArgumentExpression(nameof(value))] string? name = null)
        where T : class => value ?? throw new ArgumentNullException(name);
}
