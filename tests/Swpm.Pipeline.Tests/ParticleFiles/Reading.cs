using System.Text.Json;
using System.Text.RegularExpressions;
using Swpm.Pipeline.ParticleFiles;
using Swpm.Pipeline.ParticleFiles.Judging;

namespace Swpm.Pipeline.Tests.ParticleFiles;

/// <summary>Reads a particle file as a user would who does what each refusal says.</summary>
internal static class Reading
{
    public static (double Weight, double MomentumX) Totals(this ParticleFile file) =>
        (
            file.Particles.ToArray().Sum(particle => particle.Weight),
            file.Particles.ToArray().Sum(particle => particle.Weight * particle.Velocity.X)
        );

    /// <summary>Each piece of advice in a refusal, in its order, added to the options that were refused.</summary>
    public static ReadOptions[] Advice(string refusal, ReadOptions refused) =>
        [
            .. Regex
                .Matches(refusal, """\(in a job, ("\w+": (true|\[.*?"\]))\)""")
                .Select(advice => JsonElement.Parse($"{{{advice.Groups[1].Value}}}").EnumerateObject().Single())
                .Select(key =>
                    key.Name switch
                    {
                        "columns" => refused with { Columns = key.Value.Deserialize<string[]>() },
                        "where" => refused with { Where = [.. refused.Where, .. key.Value.Deserialize<string[]>()!] },
                        _ => refused with { Pool = true },
                    }
                ),
        ];

    /// <param name="path">The file.</param>
    /// <param name="choose">Picks among the advice. By default it is the first.</param>
    public static (ParticleFile File, int Refusals) FollowingAdvice(
        string path,
        Func<ReadOptions[], ReadOptions>? choose = null
    )
    {
        ReadOptions options = ReadOptions.Default;
        for (int refusals = 0; ; refusals++)
        {
            try
            {
                return (new(path, options), refusals);
            }
            catch (InputException refusal) when (refusals < 3 && Advice(refusal.Message, options) is [_, ..] advice)
            {
                options = choose?.Invoke(advice) ?? advice[0];
            }
        }
    }
}
