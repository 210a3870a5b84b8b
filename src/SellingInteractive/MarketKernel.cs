using System.Text;
using System.Text.Json;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;
using Microsoft.DotNet.Interactive.ValueSharing;
using SellingInteractive.Commands;
using SellingInteractive.Input;
using SellingInteractive.Text;

namespace SellingInteractive.Notebook;

/// <summary>The #!market kernel: a cell of market text defines a market. It needs no compiler.</summary>
internal sealed class MarketKernel
    : Kernel,
        IKernelCommandHandler<SubmitCode>,
        IKernelCommandHandler<RequestCompletions>,
        IKernelCommandHandler<RequestHoverText>,
        IKernelCommandHandler<RequestValue>,
        IKernelCommandHandler<RequestValueInfos>,
        IKernelCommandHandler<SendValue>
{
    private const string KernelName = "market";
    private const string UnnamedMarket = "market";

    public MarketKernel()
        : base(KernelName)
    {
        KernelInfo.LanguageName = KernelName;
        KernelInfo.DisplayName = "market - Market text";
        KernelInfo.Description = KernelSpecifierDirective.Description =
            "Defines or replaces a market from the lines that follow: market NAME, product NAME supply N, "
            + "buyer NAME budget N values PRODUCT N, buyers from \"FILE\".";
        KernelSpecifierDirective.Parameters.Add(
            new(MagicLine.NameOption, "The market's name, in place of a market line.") { AllowImplicitName = true }
        );
        KernelSpecifierDirective.Parameters.Add(new(Magic.Help.Name, Magic.Help.Help) { Flag = true });
    }

    public MarketStore Markets { get; } = new();

    public ChartLibrary ChartLibrary { get; } = new();

    /// <summary>The market kernel of the notebook that <paramref name="kernel"/> belongs to.</summary>
    public static MarketKernel? Of(Kernel kernel) => kernel.FindKernelByName(KernelName) as MarketKernel;

    /// <summary>Hears of each cell that runs, in any language.</summary>
    public void Notice(CellRun run)
    {
        ChartLibrary.Notice(run);
        Markets.Notice(run);
    }

    /// <summary>Only for a cell that is sent past the composite kernel. <see cref="TypedCells"/> runs all others.</summary>
    public Task HandleAsync(SubmitCode command, KernelInvocationContext context) =>
        context.GuardAsync(command, () => DefineAsync(command.Code, "", context));

    // Jupyter reads positions against the request that is answered, so both answers go to the whole cell's request.
    public Task HandleAsync(RequestCompletions command, KernelInvocationContext context)
    {
        var request = command.Parent as RequestCompletions ?? command;
        var (text, offset) = CellPieces.Around(request);
        var found = MarketTextHelp.Complete(text, offset);
        var typed = text[found.Start..offset];
        var items =
            from item in found.Items
            where item.Label.StartsWith(typed.TrimStart('"'), StringComparison.OrdinalIgnoreCase)
            let insertText = TypedPrefix.Completed(typed, item.InsertText) ?? TypedPrefix.Completed(typed, $"\"{item.Label}\"")
            where insertText is not null
            select new CompletionItem(item.Label, Tag(item.Kind), insertText: insertText, documentation: item.Detail);
        context.Publish(new CompletionsProduced([.. items], request, CellPieces.Span(text, found.Start, found.Length)));
        return Task.CompletedTask;
    }

    public Task HandleAsync(RequestHoverText command, KernelInvocationContext context)
    {
        var request = command.Parent as RequestHoverText ?? command;
        var (text, offset) = CellPieces.Around(request);
        if (MarketTextHelp.Hover(text, offset) is { } hover)
        {
            context.Publish(
                new HoverTextProduced(
                    request,
                    [new("text/markdown", AsMarkdown(hover.Text))],
                    CellPieces.Span(text, hover.Start, hover.Length)
                )
            );
        }

        return Task.CompletedTask;
    }

    public Task HandleAsync(RequestValue command, KernelInvocationContext context) => context.GuardAsync(command, () =>
        {
            var value = Markets.Value(command.Name.Trim('"'));
            context.Publish(
                new ValueProduced(value, command.Name, FormattedValue.CreateSingleFromObject(value, command.MimeType), command)
            );
            return Task.CompletedTask;
        });

    public Task HandleAsync(RequestValueInfos command, KernelInvocationContext context)
    {
        var infos = Markets.Values.Select(each => new KernelValueInfo(
            each.Name,
            new FormattedValue(command.MimeType, each.Value.ToString()),
            each.Value.GetType()
        ));
        context.Publish(new ValueInfosProduced([.. infos], command));
        return Task.CompletedTask;
    }

    public Task HandleAsync(SendValue command, KernelInvocationContext context) => context.GuardAsync(command.Parent ?? command, () =>
        {
            var name = command.Name.Trim('"');
            _ = command.Value switch
            {
                Market market => Markets.Define(market, name),
                Solution solution => Markets.Define(solution.Market, name, solution),
                string text => Markets.Define(ReadText(text), name),
                null => Markets.Define(ReadFormatted(command.FormattedValue), name),
                var other => throw new MarketException(
                    $"the market kernel takes a Market, a Solution or market text, not a {other.GetType().Name}"
                ),
            };
            return Task.CompletedTask;
        });

    /// <summary>What #!set hands over without --byref: a market's JSON, or a string.</summary>
    private static Market ReadFormatted(FormattedValue value)
    {
        if (value.MimeType != JsonFormatter.MimeType)
        {
            return ReadText(value.Value);
        }

        using var json = JsonDocument.Parse(value.Value);
        return json.RootElement switch
        {
            { ValueKind: JsonValueKind.String } text => ReadText(text.GetString()!),
            { ValueKind: JsonValueKind.Object } root when !root.TryGetProperty("utility", out _) => ReadText(value.Value),
            _ => throw new MarketException("the market kernel takes a Market or market text; for a Solution, add --byref"),
        };
    }

    private static Market ReadText(string text) => MarketFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)));

    /// <summary>Defines a market from its text and the #!market line above it. Mere comments define none.</summary>
    public async Task DefineAsync(string text, string marketLine, KernelInvocationContext context)
    {
        if (CellPieces.IsOnlyComments(text))
        {
            return;
        }

        var name = (await MagicLine.ParseNameAsync(marketLine)).Name;
        var readings = new List<TableReading>();
        var options = new ReadOptions { Readings = readings, Surface = Surface.MarketText };
        try
        {
            await context.RunAsync(
                (heartbeat, interruption) =>
                {
                    heartbeat.Begin("reading");
                    var market = MarketText.Parse(text, options, interruption.First);
                    return name is null && market.Name == UnnamedMarket
                        ? Markets.DefineUnnamed(market, context)
                        : Markets.Define(market, name);
                }
            );
        }
        finally
        {
            // Also before a refusal, which the roles help to understand.
            if (readings.Count > 0)
            {
                context.Show(new Note(ReadingView.Folded(readings)));
            }
        }
    }

    private static string Tag(CompletionKind kind) =>
        kind switch
        {
            CompletionKind.Keyword => "Keyword",
            CompletionKind.File => "File",
            _ => "Field",
        };

    // Names are the user's text, so no character of a hover may act as markup.
    private static string AsMarkdown(string text) =>
        string.Concat(
            text.Select(letter =>
                letter == '\n' ? "  \n"
                : "\\`*_[]<>#&!|~$".Contains(letter) ? $"\\{letter}"
                : letter.ToString()
            )
        );
}
