using Swpm.Pipeline.Storage;

namespace Swpm.Pipeline.Tests.Storage;

public sealed class DiskTests : IDisposable
{
    private readonly TestRun _run = new();

    public void Dispose() => _run.Dispose();

    [Fact]
    public void A_write_that_fails_for_a_moment_is_tried_again()
    {
        // A file stands where the table's folder should be, until the second retry.
        using var expected = TestRun.Finished();
        var runner = _run.Prepare(TestRun.Job(), threads: 1);
        File.WriteAllText(_run.PathOf("moments"), "");
        _run.OnLog = _ => Disk.Discard(_run.Log.Count == 2 ? _run.PathOf("moments") : "");
        runner.Run(TestContext.Current.CancellationToken);
        _run.Merge();
        Assert.Equal(2, _run.Log.Count(line => line.Contains("Trying again")));
        Duck.AssertSameResults(expected.Root, _run.Root);
    }

    [Fact]
    public void A_write_that_keeps_failing_gives_up_with_its_work_kept()
    {
        using var expected = TestRun.Finished();
        var runner = _run.Prepare(TestRun.Job(), threads: 1);
        File.WriteAllText(_run.PathOf("moments"), "");

        string message = Assert
            .Throws<WorkFailedException>(() => runner.Run(TestContext.Current.CancellationToken))
            .Message;
        Assert.StartsWith($"Cannot write {_run.ShardFile("moments", 0)}", message);
        Assert.Equal(6, _run.Log.Count);
        Assert.Single(Directory.GetFiles(_run.PathOf(".work"), "*.finished", SearchOption.AllDirectories));

        File.Delete(_run.PathOf("moments"));
        _run.Compute(TestRun.Job());
        _run.Merge();
        Duck.AssertSameResults(expected.Root, _run.Root);
    }

    [Fact]
    public void A_full_disk_is_named_at_once_and_the_old_file_stays()
    {
        Assert.SkipUnless(File.Exists("/dev/full"), "Needs a device that is always full.");
        string path = _run.PathOf("file");
        _run.Disk.WriteText(path, _run.Root, "old");
        var failure = Assert.Throws<WorkFailedException>(() => _run.Disk.Write(path, _run.Root, file =>
            {
                file.WriteByte(1);
                File.WriteAllText("/dev/full", "more");
            }));
        Assert.Contains("the disk is full", failure.Message);
        Assert.Empty(_run.Log);
        Assert.Equal(["old"], Directory.GetFiles(_run.Root).Select(File.ReadAllText));
    }

    [Fact]
    public void A_flipped_bit_is_found_in_any_byte_of_a_file()
    {
        _run.Compute(TestRun.Job("ensembles=1", "time.outputs=1"));
        byte[] bytes = File.ReadAllBytes(_run.ShardFile("moments", 0));
        Checksum.Verify(new MemoryStream(bytes));
        for (int position = 0; position < bytes.Length; position++)
        {
            bytes[position] ^= (byte)(1 << (position % 8));
            Assert.Throws<DamagedFileException>(() => Checksum.Verify(new MemoryStream(bytes)));
            bytes[position] ^= (byte)(1 << (position % 8));
        }
    }
}
