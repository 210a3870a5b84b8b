namespace SellingInteractive.Cli;

internal enum ExitCode
{
    Done = 0,
    CheckFailed = 1,
    BadInput = 2,
    Interrupted = 130,
}
