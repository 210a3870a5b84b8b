using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace SellingInteractive.Tests.Notebook;

/// <summary>A notebook with the extension loaded, whose default kernel only stores objects and its last code, in place of C#.</summary>
internal sealed class NotebookSession : IDisposable
{
    public NotebookSession()
    {
        Kernel = new CompositeKernel { new ObjectKernel(Objects).UseValueSharing() };
        Kernel.DefaultKernelName = "objects";
        new SellingExtension().OnLoadAsync(Kernel).GetAwaiter().GetResult();
    }

    public CompositeKernel Kernel { get; }

    public Dictionary<string, object> Objects { get; } = [];

    public void Dispose() => Kernel.Dispose();

    /// <summary>Runs a cell that must succeed, and returns its outputs other than progress.</summary>
    public async Task<List<DisplayEvent>> RunAsync(string cell)
    {
        var events = (await Kernel.SubmitCodeAsync(cell)).Events;
        Assert.Empty(events.OfType<CommandFailed>().Select(failure => failure.Message));
        return [.. events.OfType<DisplayEvent>().Where(shown => shown.Value is not null || shown.Html().Contains("<script"))];
    }

    /// <summary>All that a cell shows, as one line of text.</summary>
    public async Task<string> TextAsync(string cell) =>
        string.Join(' ', (await RunAsync(cell)).Select(shown => shown.Text().ReplaceLineEndings(" ")));

    /// <summary>The last thing that the cell shows.</summary>
    public async Task<T> ResultAsync<T>(string cell) => Assert.IsType<T>((await RunAsync(cell))[^1].Value);

    /// <summary>Runs a cell that must fail with no exception behind it, and returns the message.</summary>
    public async Task<string> FailAsync(string cell)
    {
        var failure = Assert.Single((await Kernel.SubmitCodeAsync(cell)).Events.OfType<CommandFailed>());
        Assert.Null(failure.Exception);
        return failure.Message;
    }

    /// <summary>Asks about the place of the | in the cell.</summary>
    public async Task<T> AskAsync<T>(string cell, Func<string, LinePosition, KernelCommand> request)
    {
        var before = cell[..cell.IndexOf('|')].Split('\n');
        var answers = new List<KernelEvent>();
        using var subscription = Kernel.KernelEvents.Subscribe(answers.Add);
        await Kernel.SendAsync(request(cell.Replace("|", ""), new LinePosition(before.Length - 1, before[^1].Length)));
        return Assert.Single(answers.OfType<T>());
    }

    private sealed class ObjectKernel(Dictionary<string, object> objects)
        : Kernel("objects"),
            IKernelCommandHandler<SubmitCode>,
            IKernelCommandHandler<RequestValue>,
            IKernelCommandHandler<SendValue>
    {
        public Task HandleAsync(SubmitCode command, KernelInvocationContext context)
        {
            objects["code"] = command.Code;
            return Task.CompletedTask;
        }

        public Task HandleAsync(RequestValue command, KernelInvocationContext context)
        {
            if (objects.TryGetValue(command.Name, out var value))
            {
                context.Publish(
                    new ValueProduced(value, command.Name, FormattedValue.CreateSingleFromObject(value, command.MimeType), command)
                );
            }

            return Task.CompletedTask;
        }

        public Task HandleAsync(SendValue command, KernelInvocationContext context) => SetValueAsync(command, context, (name, value, _) =>
            {
                objects[name] = value;
                return Task.CompletedTask;
            });
    }
}

internal static class Shown
{
    public static string Html(this DisplayEvent shown) => shown.FormattedValues.Single(value => value.MimeType == "text/html").Value;

    public static string Text(this DisplayEvent shown) => shown.FormattedValues.Single(value => value.MimeType == "text/plain").Value;
}
