using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using SellingInteractive.Commands;

namespace SellingInteractive.Notebook;

/// <summary>One run of one cell, which all the magics in that cell share.</summary>
/// <param name="code">The cell's whole text.</param>
/// <param name="request">What the front end says about the cell; JupyterLab gives its id, and those of cells deleted since.</param>
internal sealed class CellRun(string code, IReadOnlyDictionary<string, object>? request)
{
    private static readonly ConditionalWeakTable<KernelCommand, CellRun> Runs = [];
    private static volatile CellRun? _latest;

    private readonly string _code = code;
    private readonly string? _id = request?.GetValueOrDefault("cellId")?.ToString();
    private readonly string?[] _deleted = request?.GetValueOrDefault("deletedCells") is IEnumerable ids
        ? [.. ids.Cast<object>().Select(id => id.ToString())]
        : [];

    /// <summary>The run that began last.</summary>
    public static CellRun? Latest => _latest;

    public Interruption Interruption { get; } = new();

    public static CellRun Of(KernelInvocationContext context) =>
        Runs.GetValue(context.Command, command => _latest = new CellRun((command as SubmitCode)?.Code ?? "", JupyterRequest()));

    /// <summary>True when the earlier run's outputs are gone by now. Without ids, a cell is known by its text alone.</summary>
    public bool Supersedes(CellRun earlier) =>
        earlier != this && (_id is null ? _code == earlier._code : _id == earlier._id || _deleted.Contains(earlier._id));

    // The host passes a request's metadata to no kernel, and keeps the request itself in an internal property.
    private static IReadOnlyDictionary<string, object>? JupyterRequest()
    {
        var context = Type.GetType("Microsoft.DotNet.Interactive.Jupyter.JupyterRequestContext, Microsoft.DotNet.Interactive.Jupyter")
            ?.GetProperty("Current", BindingFlags.Static | BindingFlags.NonPublic)
            ?.GetValue(null);
        return Property(Property(context, "JupyterRequestMessageEnvelope"), "MetaData") as IReadOnlyDictionary<string, object>;

        static object? Property(object? owner, string name) => owner?.GetType().GetProperty(name)?.GetValue(owner);
    }
}
