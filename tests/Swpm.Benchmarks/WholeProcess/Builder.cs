namespace Swpm.Benchmarks.WholeProcess;

/// <summary>Builds the programs to time, away from the checkout. A null commit stands for the working tree.</summary>
internal sealed class Builder(string folder)
{
    private readonly string _folder = Directory.CreateDirectory(folder).FullName;

    public string Baseline => field ??= Compile("baseline");

    public string SwarmBaseline => field ??= Compile("swarm");

    public string Ordinary(string? commit) => Dotnet(Sources(commit), "build", "-c", "Release");

    /// <summary>Null for a commit that has no native build.</summary>
    public string? Native(string? commit)
    {
        string sources = Sources(commit);
        return File.Exists(Path.Combine(sources, "src", "Swpm.Cli", "Properties", "PublishProfiles", "native.pubxml"))
            ? Dotnet(sources, "publish", "-p:PublishProfile=native")
            : null;
    }

    private static string Dotnet(string sources, string verb, params string[] options)
    {
        string project = Path.Combine(sources, "src", "Swpm.Cli"),
            output = Path.Combine(sources, "artifacts");
        Console.Error.WriteLine($"dotnet {verb} {string.Join(' ', options)}");
        Tool.Run("dotnet", [verb, project, .. options, "--disable-build-servers", "-o", output]);
        return Path.Combine(output, "swpm");
    }

    private static string Git(params string[] arguments) => Tool.Run("git", ["-C", Repository.Root, .. arguments]);

    private string Compile(string name)
    {
        string source = Repository.PathOf("tests", "Swpm.Benchmarks", $"{name}.cpp"),
            program = Path.Combine(_folder, name);
        Tool.Run("g++", "-O3", "-march=native", "-std=c++17", "-o", program, source);
        return program;
    }

    private string Sources(string? commit)
    {
        string copy = Path.Combine(_folder, $"{Guid.NewGuid():N}");
        if (commit is not null)
        {
            // A clone would not know this checkout's HEAD or its names for branches.
            string hash = Git("rev-parse", "--verify", $"{commit}^{{commit}}").Trim();
            Git("clone", "--quiet", "--shared", "--no-checkout", ".", copy);
            Tool.Run("git", "-C", copy, "checkout", "--quiet", "--detach", hash);
            return copy;
        }

        string[] names = Git("ls-files", "-z", "--cached", "--others", "--exclude-standard").Split('\0');
        foreach (string name in names.Distinct().Where(name => File.Exists(Repository.PathOf(name))))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(copy, name))!);
            File.Copy(Repository.PathOf(name), Path.Combine(copy, name));
        }

        return copy;
    }
}
