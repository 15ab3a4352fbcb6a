using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;

namespace Swpm.Cli.Tests;

public sealed class ManualTests : IDisposable
{
    private readonly Shell _shell = new();

    public void Dispose() => _shell.Dispose();

    [Fact]
    public void The_README_shows_the_real_output_of_its_command()
    {
        string printed = _shell.Swpm("run", Repository.PathOf("jobs", "two-maxwellians.json")).Expect(0).Output;
        Assert.Equal(Manual.Blocks("README.md", "text")[0], printed.Replace('\\', '/'));
    }

    [Fact]
    public void The_library_page_shows_the_example_that_is_compiled()
    {
        string source = File.ReadAllText(Repository.PathOf("tests", "Swpm.Core.Tests", "ManualExample.cs"));
        string example = Regex
            .Match(source, "// Example begins.\n(.*?) *// Example ends.", RegexOptions.Singleline)
            .Groups[1]
            .Value;
        Assert.Equal(
            "using Swpm.Core;\n\n" + Regex.Replace(example, "^ {8}", "", RegexOptions.Multiline),
            Manual.Blocks("docs/library.md", "csharp").Single()
        );
    }

    [Theory]
    [InlineData("jobs")]
    [InlineData("outputs")]
    [InlineData("particles")]
    public void A_pages_commands_work_as_printed(string page)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs a POSIX shell.");
        _shell.Variables["PATH"] = Shell.PathWithSwpm;
        _shell.Swpm("run", "job.json").Expect(0);
        _shell.Folder.Write(
            "dump.txt",
            "ITEM: ATOMS cellID vx vy vz\n"
                + string.Concat(Enumerable.Range(0, 500).Select(i => $"{i % 2} {i % 7} {i % 11} {i % 13}\n"))
        );
        string[] blocks = Manual.Blocks($"docs/{page}.md", "sh");
        Assert.NotEmpty(blocks);
        _shell.Run("sh", "-ec", string.Concat(blocks)).Expect(0);
    }

    [Fact]
    public void The_cluster_page_names_the_glibc_that_the_runtime_needs()
    {
        Assert.SkipUnless(
            RuntimeInformation.RuntimeIdentifier is "linux-x64" or "linux-arm64",
            "Needs the portable runtime for Linux."
        );
        int needed = Directory
            .GetFiles(RuntimeEnvironment.GetRuntimeDirectory(), "*.so")
            .SelectMany(library => Regex.Matches(File.ReadAllText(library, Encoding.Latin1), @"GLIBC_2\.(\d+)"))
            .Max(version => int.Parse(version.Groups[1].Value));
        Assert.Contains($"glibc 2.{needed} or later", File.ReadAllText(Repository.PathOf("docs", "cluster.md")));
    }

    [Fact]
    public void Every_link_in_the_manual_leads_to_a_file()
    {
        foreach (
            string page in Directory.GetFiles(Repository.PathOf("docs"), "*.md").Append(Repository.PathOf("README.md"))
        )
        {
            Assert.All(Regex.Matches(File.ReadAllText(page), @"\]\((?!https:)([^)#]+)"), link =>
                Assert.True(
                    Path.Exists(Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value)),
                    $"{page}: {link.Value}"
                )
            );
        }
    }
}
