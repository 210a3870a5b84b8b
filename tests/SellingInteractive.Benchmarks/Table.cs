namespace SellingInteractive.Benchmarks;

/// <summary>A Markdown table that also shows each row as it is measured.</summary>
internal sealed class Table(params string[] headers)
{
    private readonly List<string> _lines = [Line(headers), Line([.. headers.Select(_ => "---")])];

    public static string Time(double seconds) => seconds >= 1 ? $"{Figure(seconds)} s" : $"{Figure(seconds * 1000)} ms";

    public static string Gap(Solution solution) => solution.Status == SolutionStatus.Optimal ? "optimal" : $"{Figure(solution.Gap * 100)}%";

    public static string Times(double ratio) => $"{Figure(ratio)}×";

    /// <summary>Two or three digits, which is all that repeats from run to run.</summary>
    public static string Figure(double value) => double.Parse($"{value:G3}", null).ToString("#,0.#########", null);

    public void Add(params string[] cells)
    {
        _lines.Add(Line(cells));
        Console.Error.WriteLine(_lines[^1]);
    }

    public override string ToString() => string.Join('\n', _lines) + '\n';

    private static string Line(string[] cells) => $"| {string.Join(" | ", cells)} |";
}
