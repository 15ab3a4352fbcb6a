using System.Text.RegularExpressions;

namespace Swpm.Tests.Support;

internal static class Manual
{
    /// <summary>The fenced blocks of one language on a page.</summary>
    public static string[] Blocks(string page, string language) =>
        [
            .. Regex
                .Matches(File.ReadAllText(Repository.PathOf(page)), $"```{language}\n(.*?)```", RegexOptions.Singleline)
                .Select(match => match.Groups[1].Value),
        ];
}
