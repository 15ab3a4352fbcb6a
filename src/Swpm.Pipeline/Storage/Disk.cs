using Microsoft.Extensions.Logging;
using Polly;
using Polly.Retry;

namespace Swpm.Pipeline.Storage;

/// <summary>File access as a shared file system needs it: no locks, whole files or nothing, and retries.</summary>
internal sealed class Disk(ILogger log, TimeSpan? firstDelay = null)
{
    private const int Retries = 6;

    // On Unix an IOException carries errno.
    private const int NoSpace = 28,
        ReadOnly = 30,
        OverQuota = 122;

    private readonly Lazy<ResiliencePipeline> _retries = new(() =>
        new ResiliencePipelineBuilder()
            .AddRetry(
                new RetryStrategyOptions
                {
                    MaxRetryAttempts = Retries,
                    Delay = firstDelay ?? TimeSpan.FromMilliseconds(200),
                    BackoffType = DelayBackoffType.Exponential,
                    ShouldHandle = new PredicateBuilder().Handle<IOException>(error =>
                        error.HResult is not (NoSpace or ReadOnly or OverQuota)
                    ),
                    OnRetry = retry =>
                    {
                        log.LogWarning(
                            "{Error} Trying again in {Delay}.",
                            retry.Outcome.Exception!.Message,
                            Phrases.Duration(retry.RetryDelay.TotalSeconds)
                        );
                        return default;
                    },
                }
            )
            .Build()
    );

    public static FileStream? OpenIfPresent(string path)
    {
        try
        {
            // Asking first is quicker than an exception; the handler covers a file that goes in between.
            return File.Exists(path)
                ? new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete)
                : null;
        }
        catch (IOException error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }

    /// <summary>
    /// Deletes a file or folder that is no longer needed. Leaving it behind does no harm, so failure is no error.
    /// </summary>
    public static void Discard(string path)
    {
        try
        {
            if (Directory.Exists(path))
            {
                Directory.Delete(path, recursive: true);
            }
            else if (File.Exists(path))
            {
                File.Delete(path);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException) { }
    }

    public T Read<T>(string path, Func<T> read) => Attempt("read", path, read);

    /// <summary>Writes under a unique name in <paramref name="scratch"/>, flushes to the disk, and renames.</summary>
    public void Write(string path, string scratch, Action<Stream> write, bool overwrite = true) =>
        Attempt("write", path, () =>
        {
            string temporary = Path.Combine(scratch, $".{Guid.NewGuid():N}.tmp");
            try
            {
                Directory.CreateDirectory(scratch);
                using (
                    var file = new FileStream(
                        temporary,
                        FileMode.CreateNew,
                        FileAccess.ReadWrite,
                        FileShare.ReadWrite,
                        1 << 16
                    )
                )
                {
                    write(file);
                    file.Flush(flushToDisk: true);
                }

                Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
                File.Move(temporary, path, overwrite);
            }
            catch (IOException) when (!overwrite && File.Exists(path))
            {
                // Another process was first.
            }
            finally
            {
                Discard(temporary);
            }

            return true;
        });

    public void WriteText(string path, string scratch, string text, bool overwrite = true) =>
        Write(path, scratch, file => file.Write(System.Text.Encoding.UTF8.GetBytes(text)), overwrite);

    private T Attempt<T>(string verb, string path, Func<T> action)
    {
        try
        {
            return _retries.Value.Execute(action);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string cause = error.HResult switch
            {
                NoSpace => "the disk is full.",
                OverQuota => "the disk quota is used up.",
                ReadOnly => "the disk is read-only.",
                _ => error.Message,
            };
            throw new WorkFailedException(
                $"Cannot {verb} {path}: {cause} Finished work is kept; mend this and run the same command again.",
                error
            );
        }
    }
}
