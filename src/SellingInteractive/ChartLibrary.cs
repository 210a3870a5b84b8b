using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;
using SellingInteractive.Drawing;

namespace SellingInteractive.Notebook;

/// <summary>Puts plotly.js into a notebook once, with its first chart.</summary>
internal sealed class ChartLibrary
{
    private CellRun? _carrier;

    /// <summary>
    /// The library goes with its cell's outputs when that cell runs again or is deleted, so the next chart must bring it.
    /// </summary>
    public void Notice(CellRun run) => _carrier = _carrier is not null && run.Supersedes(_carrier) ? null : _carrier;

    public void Ensure(KernelInvocationContext context)
    {
        if (context.Command is SubmitCode cell && _carrier is null)
        {
            _carrier = CellRun.Of(context);
            context.Publish(new DisplayedValueProduced(null, cell, CellContext.Scaffolding(PlotlyLibrary.Html)));
        }
    }
}
