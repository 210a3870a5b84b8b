using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;
using SellingInteractive.Commands;
using SellingInteractive.Documents;
using SellingInteractive.Pages;

namespace SellingInteractive.Notebook;

/// <summary>How our work meets a running cell: its results, progress and errors.</summary>
internal static class CellContext
{
    private static readonly TimeSpan Beat = TimeSpan.FromSeconds(0.5);

    public static void Show(this KernelInvocationContext context, object result) =>
        context.Display(result, HtmlFormatter.MimeType, PlainTextFormatter.MimeType);

    public static void Warn(this KernelInvocationContext context, string warning) => context.Show(new Note(Notices.Warning(warning)));

    public static void Inform(this KernelInvocationContext context, string line) => context.Show(new Note(new Paragraph(line, Tone.Aside)));

    /// <summary>Does the work with live progress, then shows its result.</summary>
    public static async Task RunAsync(this KernelInvocationContext context, Func<Heartbeat, Interruption, object> work)
    {
        var interruption = CellRun.Of(context).Interruption;
        using var cancelling = context.CancellationToken.Register(interruption.Abandon);

        // After a Stop, the later magics of that cell do not start.
        var result = await Task.Run(
            () =>
            {
                using var heartbeat = StartHeartbeat(context);
                return work(heartbeat, interruption);
            },
            interruption.First
        );
        context.Show(result);
    }

    /// <summary>Turns bad input and cancellation into a failed command with a plain message.</summary>
    public static async Task GuardAsync(this KernelInvocationContext context, KernelCommand command, Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (MarketException error)
        {
            // Jupyter shows a failure as plain text, so it must say that it is one.
            context.Fail(
                command,
                message: string.Join('\n', Notices.ErrorsText(error.Errors).Split('\n').Select(line => "error: " + line))
            );
        }
        catch (OperationCanceledException)
        {
            context.Fail(
                command,
                message: context.CancellationToken.IsCancellationRequested
                    ? "Command cancelled."
                    : "Stopped before the end of this cell. Markets and solutions are kept."
            );
        }
    }

    /// <summary>An output that only a live session needs. The mark lets tools leave it out of a saved notebook.</summary>
    public static FormattedValue[] Scaffolding(string html, string text = "") =>
        [new(HtmlFormatter.MimeType, $"<div data-selling-live>{html}</div>"), new(PlainTextFormatter.MimeType, text)];

    private static Heartbeat StartHeartbeat(KernelInvocationContext context)
    {
        var (id, shown) = (Guid.NewGuid().ToString(), false);
        return new Heartbeat(
            Beat,
            progress => Put(Scaffolding(Notices.ProgressHtml(progress), Notices.ProgressText(progress))),
            () => Put(Scaffolding(""))
        );

        void Put(FormattedValue[] values)
        {
            context.Publish(
                shown
                    ? new DisplayedValueUpdated(null, id, context.Command, values)
                    : new DisplayedValueProduced(null, context.Command, values, id)
            );
            shown = true;
        }
    }
}
