using CliWrap;
using Microsoft.Playwright;
using SellingInteractive.Tests;

namespace SellingInteractive.EndToEnd;

/// <summary>A notebook that is open in JupyterLab. Debian has no JupyterLab, so it is built from its npm packages.</summary>
internal sealed class JupyterLab(IPage page)
{
    // Debian's Python, which sees Debian's packages whatever else is on the PATH.
    private const string Python = "/usr/bin/python3";
    private const string Panel = "window.jupyterapp?.shell.currentWidget";

    private static string Built => Sandbox.Checkout.Artifacts("jupyterlab");

    /// <summary>Builds it, unless the last build was made from the same files.</summary>
    public static async Task RequireAsync()
    {
        Prerequisite.Require(Programs.OnPath("npm") is not null, "This test needs Node.js and npm on the PATH, to build JupyterLab.");
        Prerequisite.Require(
            File.Exists(Python)
                && (await Programs.Command(Python, ".", "-c", "import jupyterlab_server").CaptureAsync(Sandbox.Patience)).IsSuccess,
            $"This test needs jupyterlab_server for {Python}; Debian has it as python3-jupyterlab-server."
        );

        var sources = Directory.GetFiles(Path.Combine(Sandbox.Checkout.Root, "tests", "SellingInteractive.EndToEnd", "JupyterLab"));
        var (stamp, fingerprint) = (Path.Combine(Built, "sources.txt"), Packages.Fingerprint(Sandbox.Checkout.Root, sources));
        if (!File.Exists(stamp) || await File.ReadAllTextAsync(stamp) != fingerprint)
        {
            Array.ForEach(sources, file => Workspace.Copy(file, Built));
            await Programs.Command("npm", Built, "ci", "--ignore-scripts", "--no-audit", "--no-fund").SucceedAsync(Sandbox.Patience);
            await Programs.Command("npm", Built, "run", "build").SucceedAsync(Sandbox.Patience);
            await File.WriteAllTextAsync(stamp, fingerprint);
        }
    }

    public static Command Server(int port, string folder) =>
        Programs.Command(Python, folder, Path.Combine(Built, "serve.py"), $"{port}", folder);

    /// <summary>Opens a notebook and waits until its kernel answers.</summary>
    public static async Task<JupyterLab> OpenAsync(JupyterServer server, IPage page, string notebook)
    {
        await server.GoToAsync(page, $"lab/tree/{notebook}");
        await page.WaitForFunctionAsync($"() => {Panel}?.sessionContext?.session?.kernel?.connectionStatus === 'connected'");

        // The first request goes out while the kernel starts, and at times it is never answered. So ask until one is.
        await page.EvaluateAsync(
                $$"""
                async () => {
                  const { kernel } = {{Panel}}.sessionContext.session;
                  const silence = () => new Promise(done => setTimeout(done, 5000));
                  while (!(await Promise.race([kernel.requestKernelInfo(), silence()])));
                }
                """
            )
            .WaitAsync(Sandbox.Patience);
        return new JupyterLab(page);
    }

    /// <summary>Returns when the command is done, which for one that runs cells is when they have ended.</summary>
    public Task ExecuteAsync(string command, object? arguments = null) =>
        page.EvaluateAsync(
                "([command, args]) => jupyterapp.commands.execute(command, args ?? {}).then(() => 0)",
                new[] { command, arguments }
            )
            .WaitAsync(Sandbox.Patience);

    /// <summary>Starts a new last cell, and returns its outputs with the end of its run.</summary>
    public async Task<(ILocator Cell, Task Ended)> StartAsync(string code) =>
        ((await AddCellAsync(code)).Locator(".jp-OutputArea"), ExecuteAsync("notebook:run-cell"));

    /// <summary>Types into a new last cell key by key, so that the editor indents it as it would for a user.</summary>
    public async Task<ILocator> TypeAsync(string keys)
    {
        var cell = await AddCellAsync("");
        await cell.Locator(".cm-content").ClickAsync();
        await page.Keyboard.TypeAsync(keys);
        return cell;
    }

    /// <summary>The text of the cell that was added last.</summary>
    public Task<string> SourceAsync() => page.EvaluateAsync<string>($"() => {Panel}.content.activeCell.model.sharedModel.getSource()");

    private async Task<ILocator> AddCellAsync(string code)
    {
        var mark = await page.EvaluateAsync<string>(
            $$"""
            async source => {
              const { content } = {{Panel}};
              content.model.sharedModel.addCell({ cell_type: 'code', source, metadata: { trusted: true } });
              content.deselectAll();
              content.activeCellIndex = content.widgets.length - 1;
              await content.scrollToItem(content.activeCellIndex);
              return content.activeCell.node.dataset.mark = content.activeCell.model.id;
            }
            """,
            code
        );
        return page.Locator($"[data-mark='{mark}']");
    }

    /// <summary>Runs a new last cell, and returns its outputs.</summary>
    public async Task<ILocator> RunAsync(string code)
    {
        var (cell, ended) = await StartAsync(code);
        await ended;
        return cell;
    }

    public async Task ChangeThemeAsync(string theme)
    {
        await ExecuteAsync("apputils:change-theme", new { theme });
        await page.Locator($"body[data-jp-theme-name='{theme}']").WaitForAsync(new() { State = WaitForSelectorState.Attached });
        await page.Locator("#jupyterlab-splash").WaitForAsync(new() { State = WaitForSelectorState.Detached });
    }

    /// <summary>The notebook as it would be saved now.</summary>
    public async Task<Notebook> CopyAsync(string path)
    {
        await File.WriteAllTextAsync(path, await page.EvaluateAsync<string>($"() => {Panel}.model.toString()"));
        return Notebook.Load(path);
    }
}
