using System.Text;
using SellingInteractive.Tutorials;

const string Usage = """
    Usage: dotnet run --project tools/Tutorials [-- COMMAND]

      (none)             Price a hotel's rooms in the notebook host, and print the results.
      run NOTEBOOK       The same for another notebook: a tutorial's number, or a path.
      jupyter [ARGS]     Open the tutorials in an installed Jupyter. ARGS go to Jupyter.
      install            Add a kernel to your own Jupyter, for notebooks in any folder.
      uninstall          Remove that kernel.
      refresh            Run every tutorial and save its outputs in notebooks/.
      pack               Only build the packages, in artifacts/packages.
    """;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
try
{
    var launcher = new Launcher(Checkout.Find(), Console.Out, Console.Error);
    var work = args switch
    {
        [] => launcher.RunAsync("0"),
        ["run", var notebook] => launcher.RunAsync(notebook),
        ["jupyter", .. var rest] => launcher.OpenJupyterAsync(rest),
        ["install"] => launcher.InstallAsync(),
        ["uninstall"] => launcher.UninstallAsync(),
        ["refresh"] => launcher.RefreshAsync(),
        ["pack"] => launcher.PackAsync(),
        ["help" or "--help" or "-h"] => Console.Out.WriteLineAsync(Usage),
        _ => throw new LaunchException(Usage),
    };
    await work;
    return 0;
}
catch (Exception error) when (error is LaunchException or IOException or UnauthorizedAccessException)
{
    await Console.Error.WriteLineAsync(error.Message);
    return 1;
}
