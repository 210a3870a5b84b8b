using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;
using SellingInteractive.Drawing;

namespace SellingInteractive.Notebook;

/// <summary>Puts plotly.js into a notebook once, with its first chart.</summary>
internal sealed class ChartLibrary
{
    private SubmitCode? _carrier;

    public void Ensure(KernelInvocationContext context)
    {
        // Running a cell again clears its outputs, so the cell that carried the library must bring it back.
        if (context.Command is SubmitCode cell && (_carrier is null || (_carrier.Code == cell.Code && !ReferenceEquals(_carrier, cell))))
        {
            _carrier = cell;
            context.Publish(new DisplayedValueProduced(null, cell, CellContext.Scaffolding(PlotlyLibrary.Html)));
        }
    }
}
