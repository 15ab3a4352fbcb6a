namespace Swpm.Cli;

internal static class ExitCode
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int Incomplete = 3;

    /// <summary>EX_TEMPFAIL: stopped by a signal with its work saved.</summary>
    public const int Interrupted = 75;
}
