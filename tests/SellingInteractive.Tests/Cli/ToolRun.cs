using System.Text;
using System.Text.Json.Nodes;
using SellingInteractive.Cli;
using SellingInteractive.Commands;

namespace SellingInteractive.Tests.Cli;

/// <summary>One run of the selling command, in this process.</summary>
internal sealed record ToolRun(int ExitCode, string Output, string Error)
{
    public JsonNode Json => JsonNode.Parse(Output);

    public static ToolRun Of(params string[] args) => WithInput("", args);

    public static ToolRun WithInput(string input, string[] args, bool onScreen = false, Interruption interruption = null)
    {
        using MemoryStream output = new(),
            error = new();
        var exitCode = Tool.Run(
            args,
            new Terminal(new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error, () => onScreen),
            interruption ?? new()
        );
        return new ToolRun((int)exitCode, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }

    public ToolRun Succeeded()
    {
        Assert.True(ExitCode == 0, $"Exit code {ExitCode}: {Error}");
        return this;
    }
}
