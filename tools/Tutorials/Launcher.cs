namespace SellingInteractive.Tutorials;

/// <summary>
/// The commands of this program. Results go to <paramref name="output"/>, and word of each step to <paramref name="log"/>.
/// </summary>
internal sealed class Launcher(Checkout checkout, TextWriter output, TextWriter log)
{
    public async Task PackAsync()
    {
        var packages = await BuildPackagesAsync();
        await output.WriteLineAsync($"Version {packages.Version} is in {packages.Feed}");
    }

    /// <param name="choice">A tutorial's number, or the path of any notebook.</param>
    public async Task RunAsync(string choice)
    {
        var tutorial = checkout.Tutorials.FirstOrDefault(path =>
            Path.GetFileName(path).StartsWith(choice.PadLeft(2, '0') + "-", StringComparison.Ordinal)
        );
        var path = tutorial
            ?? (
                File.Exists(choice)
                    ? Path.GetFullPath(choice)
                    : throw new LaunchException(
                        $"There is no notebook '{choice}'. Give a path, or a tutorial's number from 0 to {checkout.Tutorials.Count - 1}."
                    )
            );

        var notebook = Notebook.Load(path);
        var workspace = await CreateWorkspaceAsync();
        await log.WriteLineAsync($"Running {Path.GetFileName(path)} in the notebook host ...");
        var executed = await workspace.RunAsync(notebook, tutorial is null ? Path.GetDirectoryName(path) : null);
        var saved = Path.Combine(workspace.Folder, Path.GetFileNameWithoutExtension(path) + ".executed.ipynb");
        executed.Save(saved);

        foreach (var cell in executed.ForReading().Cells.Where(cell => cell.Text.Length > 0))
        {
            await output.WriteLineAsync($"\n> {cell.Source.Trim().Split('\n')[0]}\n{cell.Text}");
        }

        await output.WriteLineAsync($"\nThe executed notebook is {saved}");
        RefuseFailures(executed, path);
    }

    public async Task RefreshAsync()
    {
        var workspace = await CreateWorkspaceAsync();
        foreach (var path in checkout.Tutorials)
        {
            var executed = await workspace.RunAsync(Notebook.Load(path));
            RefuseFailures(executed, path);
            executed.ForReading().WithoutScripts().Save(path);
            await output.WriteLineAsync($"Refreshed {Path.GetRelativePath(checkout.Root, path)}");
        }
    }

    public async Task OpenJupyterAsync(string[] arguments)
    {
        var frontEnd = Jupyter.FrontEnd
            ?? throw new LaunchException(
                "Neither jupyter-lab nor jupyter-notebook is on PATH. Install one, or leave out 'jupyter' to run a tutorial without it."
            );
        var (packages, host) = (await BuildPackagesAsync(), await PinnedHost.RestoreAsync(checkout));

        // Ctrl+C reaches Jupyter too, and we wait while it stops its kernels.
        Console.CancelKeyPress += (_, press) => press.Cancel = true;
        var server = Jupyter.Server(frontEnd, checkout.Notebooks, checkout.Artifacts("jupyter"), host, packages, arguments);
        if (await server.RunInConsoleAsync() is not 0 and var exitCode)
        {
            throw new LaunchException($"Jupyter ended with exit code {exitCode}.");
        }
    }

    public async Task InstallAsync()
    {
        var (kernel, packages) = (await UserKernel.LocateAsync(), await BuildPackagesAsync());
        await log.WriteLineAsync("Installing the kernel ...");
        await kernel.InstallAsync(packages, await PinnedHost.RestoreAsync(checkout));
        await output.WriteLineAsync(
            $"""
            The kernel is in {kernel.Folder}
            In Jupyter, open a notebook in any folder, choose the kernel "{UserKernel.DisplayName}", and run this in a cell of its own:

            #r "nuget: SellingInteractive, {packages.Version}"
            """
        );
    }

    public async Task UninstallAsync()
    {
        var kernel = await UserKernel.LocateAsync();
        await output.WriteLineAsync(
            kernel.Remove() ? $"Removed the kernel from {kernel.Folder}" : $"No kernel is installed in {kernel.Folder}"
        );
    }

    private static void RefuseFailures(Notebook executed, string path)
    {
        if (executed.Cells.SelectMany(cell => cell.Outputs).FirstOrDefault(shown => shown.IsError) is { } failure)
        {
            throw new LaunchException($"A cell of {Path.GetFileName(path)} failed: {failure.Text}");
        }
    }

    private async Task<Packages> BuildPackagesAsync()
    {
        await log.WriteLineAsync("Packing the extension ...");
        await using var steps = new StepLog(log);
        return await Packages.BuildAsync(checkout, steps.Report);
    }

    private async Task<Workspace> CreateWorkspaceAsync()
    {
        var packages = await BuildPackagesAsync();
        await log.WriteLineAsync("Restoring the notebook host ...");
        return await Workspace.CreateAsync(checkout.Artifacts("tutorials"), checkout, packages);
    }
}
