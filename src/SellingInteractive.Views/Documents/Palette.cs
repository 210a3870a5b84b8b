namespace SellingInteractive.Documents;

/// <summary>Colours that show on white and on near-black.</summary>
internal static class Palette
{
    /// <summary>A grey with a contrast of about 4 to 1 on both, since an image cannot know the page behind it.</summary>
    public const string Ink = "#808080";

    /// <summary>For what belongs to no product, such as total utility.</summary>
    public const string Total = "#8f6bd6";

    // Okabe and Ito's colours for colour-blind readers, without their yellow and black, then three of Paul Tol's.
    private static readonly string[] Products =
    [
        "#0072b2",
        "#e69f00",
        "#009e73",
        "#cc79a7",
        "#56b4e9",
        "#d55e00",
        "#999933",
        "#aa4499",
        "#44aa99",
    ];

    /// <summary>By the product's place in its market, so it is the same in every view.</summary>
    public static string Product(int product) => Products[product % Products.Length];
}
