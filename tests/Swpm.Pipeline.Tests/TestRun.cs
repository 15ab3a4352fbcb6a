using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using Swpm.Pipeline.Jobs;
using Swpm.Pipeline.Jobs.Reading;
using Swpm.Pipeline.Jobs.Results;
using Swpm.Pipeline.Merging;
using Swpm.Pipeline.RunFolders;
using Swpm.Pipeline.Running;
using Swpm.Pipeline.Storage;

namespace Swpm.Pipeline.Tests;

/// <summary>A run folder that a test drives in its own process, with the log kept.</summary>
internal sealed class TestRun : IDisposable, ILogger
{
    private readonly Scratch _scratch = new();

    public string Root => _scratch.PathOf("run");

    public ConcurrentQueue<string> Log { get; } = [];

    public Action<string>? OnLog { get; set; }

    public Disk Disk => new(this, firstDelay: TimeSpan.FromMilliseconds(1));

    public static Job Job(params string[] overrides) => JobReader.Parse(SmallJob.Text, "job.json", overrides);

    public static TestRun Finished(params string[] overrides) => Finished(Job(overrides));

    public static TestRun Finished(Job job)
    {
        var run = new TestRun();
        run.Compute(job);
        run.Merge();
        return run;
    }

    public string PathOf(params ReadOnlySpan<string> names) => Path.Combine([Root, .. names]);

    public string ShardFile(string table, int shard) => PathOf(table, $"case-0000-shard-{shard:D6}.parquet");

    public Runner Prepare(Job job, int threads = 2, TaskShare? share = null)
    {
        RunFolder folder = RunFolder.For(job, Root, Disk);
        folder.Freeze();
        var runner = new Runner(folder, new(threads, share ?? TaskShare.Everything, TimeSpan.FromMinutes(1)), this);
        runner.Prepare(default);
        return runner;
    }

    public void Compute(Job job, int threads = 2, TaskShare? share = null) => Prepare(job, threads, share).Run(default);

    /// <summary>Runs on one thread until one more ensemble is finished, and then stops as a signal would.</summary>
    public void StopAfterOneMore(Job job)
    {
        using var stop = new CancellationTokenSource();
        Runner runner = Prepare(job, threads: 1);
        long before = runner.Progress.DoneEnsembles;
        var watcher = new Thread(() =>
        {
            SpinWait.SpinUntil(() => runner.Progress.DoneEnsembles > before);
            Thread.Sleep(5);
            stop.Cancel();
        });
        watcher.Start();
        Assert.Throws<OperationCanceledException>(() => runner.Run(stop.Token));
        watcher.Join();
    }

    public RunSummary Merge(bool allowPartial = false) =>
        Merger.Merge(RunFolder.Open(Root, Disk), allowPartial, threads: 2, default);

    public T Value<T>(string sql) => Duck.Value<T>(Root, sql);

    public void Dispose() => _scratch.Dispose();

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;

    bool ILogger.IsEnabled(LogLevel logLevel) => true;

    void ILogger.Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    )
    {
        Log.Enqueue(formatter(state, exception));
        OnLog?.Invoke(formatter(state, exception));
    }
}
