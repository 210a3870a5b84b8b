using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace SellingInteractive.Tutorials;

/// <summary>An .ipynb document. Its methods return changed copies.</summary>
internal sealed class Notebook
{
    private static readonly JsonSerializerOptions AsJupyterWrites = new()
    {
        WriteIndented = true,
        IndentSize = 1,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly JsonNode _document;

    private Notebook(JsonNode document) => _document = document;

    /// <summary>The code cells.</summary>
    public IReadOnlyList<Cell> Cells =>
        [
            .. CodeCells.Select(cell => new Cell(
                Lines(cell["source"]),
                [.. (cell["outputs"]?.AsArray() ?? []).Select(output => new Output(output!))]
            )),
        ];

    private IEnumerable<JsonNode> CodeCells =>
        _document["cells"]!.AsArray().OfType<JsonNode>().Where(cell => (string?)cell["cell_type"] == "code");

    public static Notebook Load(string path)
    {
        try
        {
            return JsonNode.Parse(File.ReadAllText(path)) is JsonObject document && document["cells"] is JsonArray
                ? new Notebook(document)
                : throw new JsonException("It has no cells.");
        }
        catch (JsonException error)
        {
            throw new LaunchException($"{path} is not an .ipynb notebook: {error.Message}");
        }
    }

    /// <summary>A notebook of code cells, with the metadata that Jupyter and dotnet-repl each need.</summary>
    public static Notebook Of(params IEnumerable<string> sources) =>
        new(
            JsonSerializer.SerializeToNode(
                new
                {
                    cells = sources.Select(source => new
                    {
                        cell_type = "code",
                        execution_count = (int?)null,
                        metadata = new { polyglot_notebook = new { kernelName = "csharp" } },
                        outputs = Array.Empty<object>(),
                        source = new[] { source },
                    }),
                    metadata = new
                    {
                        kernelspec = new
                        {
                            display_name = ".NET (C#)",
                            language = "C#",
                            name = Jupyter.KernelName,
                        },
                        polyglot_notebook = new
                        {
                            kernelInfo = new { defaultKernelName = "csharp", items = new[] { new { name = "csharp" } } },
                        },
                    },
                    nbformat = 4,
                    nbformat_minor = 4,
                }
            )!
        );

    /// <summary>The format stores a text either whole or as a list of lines.</summary>
    public static string Lines(JsonNode? text) =>
        text is JsonArray lines ? string.Concat(lines.Select(line => (string?)line)) : (string?)text ?? "";

    /// <summary>Gives each code cell the outputs of its counterpart.</summary>
    public Notebook WithOutputs(IEnumerable<Cell> executed)
    {
        var copy = new Notebook(_document.DeepClone());
        var counterparts = executed.ToList();
        if (counterparts.Count != CodeCells.Count())
        {
            throw new LaunchException($"The notebook host ran {counterparts.Count} of {CodeCells.Count()} cells.");
        }

        foreach (var (index, cell) in copy.CodeCells.Index())
        {
            cell["execution_count"] = index + 1;
            cell["outputs"] = new JsonArray([.. counterparts[index].Outputs.Select(output => output.ToJson())]);
        }

        return copy;
    }

    /// <summary>Without what only a live session needs: the host's loading messages, progress lines and plotly.js.</summary>
    public Notebook ForReading() =>
        WithOutputs(
            Cells.Select(cell =>
                cell with
                {
                    Outputs = [.. cell.Outputs.Where(output => output.IsError || !(cell.LoadsPackages || output.IsScaffolding))],
                }
            )
        );

    public Notebook WithoutScripts() =>
        WithOutputs(Cells.Select(cell => cell with { Outputs = [.. cell.Outputs.Select(output => output.WithoutScripts())] }));

    public void Save(string path)
    {
        var draft = path + ".tmp";
        File.WriteAllText(draft, _document.ToJsonString(AsJupyterWrites) + "\n");
        File.Move(draft, path, overwrite: true);
    }
}
