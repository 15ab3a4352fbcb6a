using System.Runtime.InteropServices;
using Microsoft.Extensions.Hosting;

namespace Swpm.Cli.Hosting;

/// <summary>Turns SIGTERM, SIGINT and SIGUSR1 into a request to stop, and leaves the exit to the command.</summary>
internal sealed class SignalLifetime(IHostApplicationLifetime application) : IHostLifetime, IDisposable
{
    private readonly List<PosixSignalRegistration> _registrations = [];

    public Task WaitForStartAsync(CancellationToken cancellationToken)
    {
        List<PosixSignal> signals = [PosixSignal.SIGTERM, PosixSignal.SIGINT];
        if (!OperatingSystem.IsWindows())
        {
            // SIGUSR1 has no name in .NET.
            signals.Add((PosixSignal)(OperatingSystem.IsLinux() ? 10 : 30));
        }

        _registrations.AddRange(signals.Select(signal => PosixSignalRegistration.Create(signal, context =>
                {
                    context.Cancel = true;
                    application.StopApplication();
                })));
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public void Dispose() => _registrations.ForEach(registration => registration.Dispose());
}
