using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using SellingInteractive.Notebook;

namespace SellingInteractive;

/// <summary>The entry point that a notebook host calls on <c>#r "nuget: SellingInteractive"</c>.</summary>
public sealed class SellingExtension : IKernelExtension
{
    /// <summary>
    /// Fires when Jupyter's Stop is pressed while the present cell runs. Give it to <see cref="SolveOptions.Stop"/> in a C# cell.
    /// </summary>
    public static CancellationToken Stop => CellRun.Latest?.Interruption.First ?? default;

    /// <summary>Adds the <c>#!market</c> kernel, the magics and the formatters. A second call changes nothing.</summary>
    /// <param name="kernel">A <see cref="CompositeKernel"/>, or one of its kernels.</param>
    public Task OnLoadAsync(Kernel kernel)
    {
        ArgumentNullException.ThrowIfNull(kernel);
        var root =
            kernel.RootKernel as CompositeKernel
            ?? throw new ArgumentException("The extension needs a composite kernel to join.", nameof(kernel));
        if (MarketKernel.Of(root) is null)
        {
            Formatters.Register();
            var markets = new MarketKernel().UseValueSharing().UseWho();
            root.Add(markets);

            root.AddMiddleware(
                (command, context, next) =>
                {
                    if (context.Command is SubmitCode)
                    {
                        markets.Notice(CellRun.Of(context));
                    }

                    return next(command, context);
                }
            );
            var magics = new Magics(root, markets.Markets);
            magics.AddToHost();
            root.AddMiddleware(new TypedCells(magics, markets).InterceptAsync);
            root.AddMiddleware(new MagicCompletion(magics, markets.Markets).InterceptAsync);
            StopButton.Listen(() => CellRun.Latest?.Interruption.Press());
            KernelInvocationContext.Current?.Show(Magics.Welcome);
        }

        return Task.CompletedTask;
    }
}
