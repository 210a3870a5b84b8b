using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;

namespace SellingInteractive.Notebook;

/// <summary>
/// Runs the magics that the host takes for text. It knows a magic only at the start of a line, and an editor indents what is typed.
/// Ours count anywhere in market text, but in code only before its first line, since further down they could be part of a string.
/// </summary>
internal sealed class TypedCells(Magics magics, MarketKernel markets)
{
    /// <summary>These kernels take any text as it is, so an indented magic there is an example.</summary>
    private static readonly string[] TextKernels = ["markdown", "html", "mermaid", "value"];

    private readonly CellPieces _pieces = new();

    public Task InterceptAsync(KernelCommand command, KernelInvocationContext context, KernelPipelineContinuation next) =>
        command is SubmitCode piece && (context.HandlingKernel == markets || OpensWithMagic(piece))
            ? context.GuardAsync(piece, () => RunAsync(piece, context, next))
            : next(command, context);

    private static bool LooksLikeMagic(string line) => line.AsSpan().TrimStart().StartsWith("#!");

    private static bool OpensWithMagic(SubmitCode piece) => LooksLikeMagic(piece.Code) && !TextKernels.Contains(piece.TargetKernelName);

    private async Task RunAsync(SubmitCode piece, KernelInvocationContext context, KernelPipelineContinuation next)
    {
        var (text, marketLine) = _pieces.InPlace(piece);
        var lines = text.Split('\n');
        var isMarketText = context.HandlingKernel == markets;
        var start = 0;

        // Empty lines stand for those before, so that an error has the line that the cell shows.
        string Until(int end) => new string('\n', start) + string.Join('\n', lines[start..end]);

        for (var at = 0; at < lines.Length; at++)
        {
            var name = LooksLikeMagic(lines[at]) ? MagicLine.NameOf(lines[at]) : null;
            if (name is not null && magics.IsOurs(name))
            {
                await markets.DefineAsync(Until(at), marketLine, context);
                await magics.RunAsync(lines[at].Trim(), context);
                start = at + 1;
                marketLine = name == Magics.MarketName ? lines[at].Trim() : marketLine;
                isMarketText |= name == Magics.MarketName;
                continue;
            }

            if (name is not null && WhyNotRun(name) is { } reason)
            {
                context.Warn($"line {at + 1} was not run: {reason}");
            }

            if (!isMarketText && !string.IsNullOrWhiteSpace(lines[at]))
            {
                await next(start == 0 ? piece : CodeAfterMagics(piece, Until(lines.Length)), context);
                return;
            }
        }

        await markets.DefineAsync(Until(lines.Length), marketLine, context);
    }

    private static SubmitCode CodeAfterMagics(SubmitCode piece, string code)
    {
        var rest = new SubmitCode(code, piece.TargetKernelName);
        rest.SetParent(piece, bubbleEvents: true);
        return rest;
    }

    private string? WhyNotRun(string name) =>
        magics.Names.Contains(name) ? $"the host's {name} must start its line; remove the spaces before it" : magics.Correction(name);
}
