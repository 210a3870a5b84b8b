using SellingInteractive.Model;

namespace SellingInteractive.Input;

/// <summary>Where the user types options, so that a message can spell its fix as they would.</summary>
internal enum Surface
{
    CSharp,
    CommandLine,
    MarketText,

    /// <summary>A file of prices is read with no options, so its fixes are changes to the file.</summary>
    None,
}

internal static class OptionSpellings
{
    public static string Decimal(this Surface surface, DecimalMark mark) =>
        Spell(surface, $"DecimalMark = DecimalMark.{mark}", mark == DecimalMark.Point ? "decimal point" : "decimal comma");

    public static string Sheet(this Surface surface, string sheet) =>
        Spell(surface, $"Sheet = \"{Phrase.Clip(sheet)}\"", $"sheet \"{Phrase.Clip(sheet)}\"");

    public static string SettleDecimals(this Surface surface) =>
        surface == Surface.None
            ? "write the number with no mark for thousands, and with two decimals or four"
            : $"give {surface.Decimal(DecimalMark.Point)} for the first, or {surface.Decimal(DecimalMark.Comma)} for the second";

    public static string SettleEncoding(this Surface surface, string name) =>
        surface == Surface.None
            ? "save it as UTF-8"
            : $"name the encoding, as in {Spell(surface, $"Encoding = \"{name}\"", $"encoding {name}")}";

    public static string ChoosePacked(this Surface surface, string table) =>
        surface == Surface.None ? "unpack the one that you mean" : $"choose one, as in {surface.Sheet(table)}";

    public static string NameColumn(this Surface surface, string title = "TITLE") => Column(surface, "Name", title);

    public static string BudgetColumn(this Surface surface, string title = "TITLE") => Column(surface, "Budget", title);

    public static string ProductColumn(this Surface surface, string title = "TITLE") => Column(surface, "Product", title);

    public static string ValueColumn(this Surface surface, string title = "TITLE") => Column(surface, "Value", title);

    public static string Ignore(this Surface surface, string title) =>
        Spell(surface, $"Ignore = [\"{Phrase.Clip(title)}\"]", $"ignore \"{Phrase.Clip(title)}\"");

    public static string DefaultBudget(this Surface surface, string amount = "AMOUNT") =>
        Spell(surface, $"DefaultBudget = {amount}", $"budget {amount}");

    public static string DefaultSupply(this Surface surface) => Spell(surface, "DefaultSupply = AMOUNT", "supply AMOUNT");

    public static string Catalog(this Surface surface) => Spell(surface, "CatalogFile", "catalog");

    public static string Ranks(this Surface surface) => Spell(surface, "Ranks = true", "ranks");

    public static string NegativeAsZero(this Surface surface) => Spell(surface, "NegativeAsZero = true", "negative-as-zero");

    public static string Repeats(this Surface surface) =>
        Spell(surface, "Repeats = Repeats.Highest (or Last, or Sum)", "repeats highest (or last, or sum)");

    public static string Missing(this Surface surface, string code) => Spell(surface, $"Missing = [\"{code}\"]", $"missing {code}");

    public static string Scale(this Surface surface) =>
        Spell(surface, "Scale = [\"Poor\", \"Fair\", \"Good\"]", "scale \"Poor,Fair,Good\"");

    public static string Digits(this Surface surface, int digits) => Spell(surface, $"Digits = {digits}", $"digits {digits}");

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

    public static string WholeUnits(this Surface surface) =>
        surface switch
        {
            Surface.CSharp => "ReadOptions.WholeUnits = true",
            Surface.CommandLine => "--whole-units",
            _ => "a line `buyers want whole units`",
        };

    public static string Force(this Surface surface) => surface == Surface.CSharp ? "overwriteInput: true" : "--force";

    private static string Column(Surface surface, string role, string title)
    {
        var word = role.ToLowerInvariant();
        var quoted = $"\"{Phrase.Clip(title)}\"";
        return Spell(surface, $"{role}Column = {quoted}", $"{word} {quoted}", $"{word}-column {quoted}");
    }

    private static string Spell(Surface surface, string property, string words, string? flag = null) =>
        surface switch
        {
            Surface.CSharp => $"ReadOptions.{property}",
            Surface.CommandLine => $"--{flag ?? words}",
            _ => $"`{words}` on the `buyers from` line",
        };
}
