namespace SellingInteractive.Input;

/// <summary>Where the user types options, so that a message can spell its fix as they would.</summary>
internal enum Surface
{
    CSharp,
    CommandLine,
    MarketText,
}

internal static class OptionSpellings
{
    public static string Decimal(this Surface surface, DecimalMark mark) =>
        Spell(surface, $"DecimalMark = DecimalMark.{mark}", mark == DecimalMark.Point ? "decimal point" : "decimal comma");

    public static string Sheet(this Surface surface, string sheet) =>
        Spell(surface, $"Sheet = \"{Phrase.Clip(sheet)}\"", $"sheet \"{Phrase.Clip(sheet)}\"");

    public static string Encoding(this Surface surface, string name) => Spell(surface, $"Encoding = \"{name}\"", $"encoding {name}");

    public static string NameColumn(this Surface surface) =>
        Spell(surface, "NameColumn = \"TITLE\"", "name \"TITLE\"", "name-column \"TITLE\"");

    public static string BudgetColumn(this Surface surface) =>
        Spell(surface, "BudgetColumn = \"TITLE\"", "budget \"TITLE\"", "budget-column \"TITLE\"");

    public static string Supply(this Surface surface, string product) =>
        surface switch
        {
            Surface.CSharp => $"ReadOptions.Supplies[\"{Phrase.Clip(product)}\"]",
            Surface.CommandLine => $"--supply \"{Phrase.Clip(product)}=AMOUNT\"",
            _ => $"a line `product {TextNames.Write(Phrase.Clip(product))} supply AMOUNT`",
        };

    public static string Floor(this Surface surface, string product) =>
        surface switch
        {
            Surface.CSharp => $"ReadOptions.Floors[\"{Phrase.Clip(product)}\"]",
            Surface.CommandLine => $"--floor \"{Phrase.Clip(product)}=PRICE\"",
            _ => $"a line `floor {TextNames.Write(Phrase.Clip(product))} PRICE`",
        };

    public static string Force(this Surface surface) => surface == Surface.CSharp ? "overwriteInput: true" : "--force";

    private static string Spell(Surface surface, string property, string words, string? flag = null) =>
        surface switch
        {
            Surface.CSharp => $"ReadOptions.{property}",
            Surface.CommandLine => $"--{flag ?? words}",
            _ => $"`{words}` on the `buyers from` line",
        };
}
