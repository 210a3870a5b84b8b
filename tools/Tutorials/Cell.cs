using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace SellingInteractive.Tutorials;

/// <summary>A code cell of a notebook.</summary>
internal sealed record Cell(string Source, IReadOnlyList<Output> Outputs)
{
    public bool LoadsPackages => Source.Contains("#r \"nuget:", StringComparison.Ordinal);

    public string Text => string.Join("\n\n", Outputs.Select(output => output.Text.TrimEnd()).Where(text => text.Length > 0));

    public string Html => string.Concat(Outputs.Select(output => output.Html));
}

/// <summary>One thing that a cell showed.</summary>
internal sealed partial class Output(JsonNode json)
{
    public bool IsError => Kind == "error";

    /// <summary>The extension marks its progress lines and its copy of plotly.js with this attribute.</summary>
    public bool IsScaffolding => Html.StartsWith("<div data-selling-live", StringComparison.Ordinal);

    public string Html => Notebook.Lines(json["data"]?["text/html"]);

    public string Text =>
        Notebook.Lines(
            Kind switch
            {
                "error" => json["evalue"],
                "stream" => json["text"],
                _ => json["data"]?["text/plain"],
            }
        );

    private string? Kind => (string?)json["output_type"];

    /// <summary>A notebook from someone else is untrusted, so its scripts and their data would only take room.</summary>
    public Output WithoutScripts()
    {
        var copy = ToJson();
        if (Html.Length > 0)
        {
            copy["data"]!["text/html"] = Scripts().Replace(Html, "");
        }

        return new Output(copy);
    }

    public JsonNode ToJson() => json.DeepClone();

    [GeneratedRegex(@"<script\b.*?</script>", RegexOptions.Singleline)]
    private static partial Regex Scripts();
}
