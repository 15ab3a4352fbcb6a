using BenchmarkDotNet.Running;
using Swpm.Benchmarks.Kernels;
using Swpm.Benchmarks.WholeProcess;

if (args is ["kernels", .. var options])
{
    BenchmarkSwitcher.FromTypes([typeof(KernelBenchmarks)]).Run(["--filter", "*", "--inProcess", .. options]);
    return 0;
}

var comparisons = new Dictionary<string, Action<Bench>>
{
    ["speed"] = CoreComparisons.Speed,
    ["size"] = CoreComparisons.Size,
    ["memory"] = CoreComparisons.Memory,
    ["dsmc"] = CoreComparisons.Dsmc,
    ["tails"] = FeatureComparisons.Tails,
    ["gas"] = FeatureComparisons.Gas,
    ["reduce"] = FeatureComparisons.Reduce,
};
if (args.Any(name => !comparisons.ContainsKey(name)))
{
    Console.Error.WriteLine(
        $"Name any of: {string.Join(' ', comparisons.Keys)}. No name runs them all; kernels runs BenchmarkDotNet."
    );
    return 2;
}

using var bench = new Bench();
foreach (string name in args.Length > 0 ? args : [.. comparisons.Keys])
{
    comparisons[name](bench);
}

return 0;
