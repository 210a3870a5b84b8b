using Microsoft.Playwright;
using SellingInteractive.Tests;

namespace SellingInteractive.EndToEnd;

/// <summary>Starts and drives Jupyter Notebook 6.</summary>
internal static class ClassicNotebook
{
    /// <summary>The program to start. The tests drive the pages of Notebook 6, which Debian has.</summary>
    public static async Task<string> RequireAsync()
    {
        var program = Programs.OnPath("jupyter-notebook");
        var version = program is null
            ? ""
            : (await Programs.Command(program, ".", "--version").CaptureAsync(Sandbox.Patience)).StandardOutput;
        Prerequisite.Require(
            version.StartsWith("6.", StringComparison.Ordinal),
            "This test needs Jupyter Notebook 6 on the PATH, as jupyter-notebook."
        );
        return program!;
    }

    public static string[] Arguments(int port) =>
        ["--no-browser", "--allow-root", $"--port={port}", "--port-retries=0", "--MappingKernelManager.kernel_info_timeout=600"];

    /// <summary>Opens a notebook and waits until its kernel answers.</summary>
    public static async Task OpenAsync(JupyterServer server, IPage page, string notebook)
    {
        await server.GoToAsync(page, $"notebooks/{notebook}");

        // The first request goes out while the kernel starts, and at times it is never answered. So ask until one is.
        await page.WaitForFunctionAsync(
            """
            () => {
              const kernel = window.Jupyter?.notebook?._fully_loaded && Jupyter.notebook.kernel;
              if (!kernel || kernel.info_reply?.status === 'ok') return Boolean(kernel);
              if (kernel.is_connected()) kernel._kernel_connected();
              return false;
            }
            """,
            options: new() { PollingInterval = 2_000 }
        );
    }

    /// <summary>Runs every cell, and fails if one of them does.</summary>
    public static async Task RunAllAsync(IPage page)
    {
        await page.EvaluateAsync("() => Jupyter.notebook.execute_all_cells()");
        await page.WaitForFunctionAsync("() => !document.querySelector('.cell.running') && !Jupyter.notebook.kernel_busy");
        Assert.Empty(await page.Locator(".output_error").AllInnerTextsAsync());
    }
}
