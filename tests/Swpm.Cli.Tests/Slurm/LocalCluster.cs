using System.Net;
using System.Net.Sockets;

namespace Swpm.Cli.Tests.Slurm;

/// <summary>A real one-node Slurm on loopback, with its own ports, key and state.</summary>
public sealed class LocalCluster : IDisposable
{
    private readonly Shell _shell = new();
    private readonly Stack<Child> _daemons = [];

    public LocalCluster()
    {
        if (!IsInstalled)
        {
            return;
        }

        string root = _shell.Folder.Root;
        Directory.CreateDirectory(_shell.PathOf("state"));
        Directory.CreateDirectory(_shell.PathOf("spool"));
        _shell.Variables["SLURM_CONF"] = _shell.Folder.Write("slurm.conf", Configuration(root));
        _shell.Run(Find("mungekey")!, "--create", $"--keyfile={root}/munge.key").Expect(0);
        _daemons.Push(
            _shell.Start(
                Find("munged")!,
                "--foreground",
                "--force",
                "--origin=127.0.0.1",
                $"--socket={root}/munge.sock",
                $"--key-file={root}/munge.key",
                $"--pid-file={root}/munge.pid",
                $"--seed-file={root}/munge.seed"
            )
        );
        Shell.WaitUntil(() => File.Exists($"{root}/munge.sock"));
        _daemons.Push(_shell.Start(Find("slurmctld")!, "-D"));
        _daemons.Push(_shell.Start(Find("slurmd")!, "-D", "-N", "node"));
        Shell.WaitUntil(
            () =>
            {
                Assert.All(_daemons, daemon => Assert.False(daemon.HasExited, daemon.ErrorsSoFar));
                return _shell.Run("sinfo", "--noheader", "--format=%t").Output.Trim() == "idle";
            },
            pollMilliseconds: 200
        );
    }

    private static bool IsInstalled =>
        "sbatch slurmctld slurmd munged".Split(' ').All(program => Find(program) is not null);

    public void Dispose()
    {
        if (_daemons.Count > 0)
        {
            Array.ForEach(Queue("%F"), job => _shell.Run("scancel", job));
            WaitUntilEmpty();
        }

        while (_daemons.TryPop(out Child? daemon))
        {
            daemon.Dispose();
        }

        _shell.Dispose();
    }

    /// <summary>A shell whose Slurm commands reach this cluster. It skips the test where Slurm is not installed.</summary>
    internal Shell Login()
    {
        Assert.SkipUnless(IsInstalled, "Slurm is not installed.");
        return new() { Variables = { ["SLURM_CONF"] = _shell.Variables["SLURM_CONF"] } };
    }

    internal string[] Queue(string format) =>
        _shell
            .Run("squeue", "--noheader", "--array", $"--format={format}")
            .Expect(0)
            .Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    internal void WaitUntilEmpty() => Shell.WaitUntil(() => Queue("%i").Length == 0, pollMilliseconds: 300);

    private static string? Find(string program) =>
        $"{Environment.GetEnvironmentVariable("PATH")}:/usr/sbin"
            .Split(':')
            .Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);

    private static string Configuration(string root)
    {
        using TcpListener controller = new(IPAddress.Loopback, 0),
            node = new(IPAddress.Loopback, 0);
        controller.Start();
        node.Start();
        string host = Dns.GetHostName().Split('.')[0];
        return $"""
            ClusterName=test
            SlurmctldHost={host}(127.0.0.1)
            SlurmctldPort={((IPEndPoint)controller.LocalEndpoint).Port}
            SlurmdPort={((IPEndPoint)node.LocalEndpoint).Port}
            CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
            NodeName=node NodeHostname={host} NodeAddr=127.0.0.1 CPUs=16 RealMemory=4000
            PartitionName=test Nodes=node Default=YES State=UP

            SlurmUser={Environment.UserName}
            SlurmdUser={Environment.UserName}
            # A requeued task waits until its old credential has expired.
            AuthInfo=socket={root}/munge.sock,cred_expire=5
            StateSaveLocation={root}/state
            SlurmdSpoolDir={root}/spool
            SlurmctldPidFile={root}/slurmctld.pid
            SlurmdPidFile={root}/slurmd.pid
            MailProg=/bin/true

            # No cgroups or systemd, more CPUs than there are, and prompt scheduling.
            ProctrackType=proctrack/linuxproc
            TaskPlugin=task/none
            SlurmdParameters=config_overrides
            SelectType=select/cons_tres
            SelectTypeParameters=CR_CPU
            SchedulerParameters=batch_sched_delay=0,sched_interval=1
            ReturnToService=2
            KillWait=30

            """;
    }
}
