using System.Text.RegularExpressions;

namespace SellingInteractive.EndToEnd;

/// <summary>A fenced block of a page. <paramref name="Lead"/> is the last line of prose before it.</summary>
internal sealed partial record Example(string Place, string Language, string Lead, string Code)
{
    /// <summary>The file that the block shows, when its lead ends with the name in backticks and a colon.</summary>
    public string? FileName => FileLead().Match(Lead) is { Success: true } match ? match.Groups[1].Value : null;

    /// <summary>What the page says that it prints: the text block after it, if that one's lead ends with "prints:" or "shows:".</summary>
    public string? Promise { get; init; }

    /// <summary>Every line of the promise is in the output, in order. Spacing is free, and a line of "..." skips ahead.</summary>
    public void AssertPrinted(string promise, string output)
    {
        var rest = Squeeze(output);
        foreach (var line in promise.Split('\n').Select(Squeeze).Where(line => line is not ("" or "...")))
        {
            var at = rest.IndexOf(line, StringComparison.Ordinal);
            Assert.True(at >= 0, $"{Place} promises \"{line}\", but the output is:\n{output}");
            rest = rest[(at + line.Length)..];
        }
    }

    private static string Squeeze(string text) => string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    [GeneratedRegex(@"`([\w-]+\.\w+)`:$")]
    private static partial Regex FileLead();
}

/// <summary>A Markdown page of the manual, and its examples.</summary>
internal sealed partial record ManualPage(string Name, IReadOnlyList<Example> Examples)
{
    public static IReadOnlyList<ManualPage> All { get; } =
    [
        .. Directory
            .GetFiles(Path.Combine(Sandbox.Checkout.Root, "docs"), "*.md")
            .Order(StringComparer.Ordinal)
            .Select(path => $"docs/{Path.GetFileName(path)}")
            .Prepend("src/README.md")
            .Prepend("README.md")
            .Select(Read),
    ];

    public IEnumerable<Example> In(string language) => Examples.Where(example => example.Language == language);

    /// <summary>Writes the files that the page shows, and the tutorials' data, into the folder, and returns it.</summary>
    public string WriteFiles(string folder)
    {
        foreach (var file in Directory.GetFiles(Path.Combine(Sandbox.Checkout.Notebooks, "data")))
        {
            Workspace.Copy(file, Path.Combine(folder, "notebooks", "data"));
        }

        foreach (var file in Examples.Where(example => example.FileName is not null))
        {
            File.WriteAllText(Path.Combine(folder, file.FileName!), file.Code);
        }

        return folder;
    }

    private static ManualPage Read(string name)
    {
        var text = File.ReadAllText(Path.Combine(Sandbox.Checkout.Root, name));
        var blocks = Fences()
            .Matches(text)
            .Select(block => new Example(
                $"{name}, line {text.AsSpan(0, block.Index).Count('\n') + 1}",
                block.Groups["language"].Value,
                text[..block.Index].TrimEnd().Split('\n')[^1],
                block.Groups["code"].Value
            ))
            .ToList();
        return new ManualPage(
            name,
            [
                .. blocks.Select(
                    (block, index) =>
                        block with
                        {
                            Promise =
                                blocks.ElementAtOrDefault(index + 1) is { Language: "text" } next && PromiseLead().IsMatch(next.Lead)
                                    ? next.Code
                                    : null,
                        }
                ),
            ]
        );
    }

    [GeneratedRegex(@"^```(?<language>\w*)\n(?<code>.*?)^```$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fences();

    [GeneratedRegex("(prints|shows):$")]
    private static partial Regex PromiseLead();
}
