namespace SellingInteractive.Input;

/// <summary>What a file may hold, beside the market's own limits.</summary>
internal static class FileLimits
{
    public const long Bytes = 4_000_000_000;
    public const long JsonBytes = 2_000_000_000;
    public const long UnpackedBytes = 1_000_000_000;

    /// <summary>For the formats that are loaded whole: HTML, xls and Excel's old XML.</summary>
    public const long LoadedBytes = 100_000_000;
    public const int LineBytes = 8_000_000;
    public const int Columns = 32_768;
    public const int SheetColumns = 16_384;
    public const int SheetRows = 1_048_576;

    public static string Over(long bytes) =>
        $"the limit of {(bytes >= 1_000_000_000 ? $"{bytes / 1_000_000_000} GB" : $"{bytes / 1_000_000} MB")}";
}
