using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Swpm.Pipeline.Jobs;
using Swpm.Pipeline.Jobs.Reading;

namespace Swpm.Pipeline.Tests.Jobs;

public sealed class SettingsJsonTests
{
    [Fact]
    public void Generated_code_spells_settings_as_reflection_does()
    {
        var reflection = new JsonSerializerOptions(JsonStyle.Compact)
        {
            TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
        };
        string[] jobs = Directory.GetFiles(Repository.PathOf("jobs"));
        Assert.All(
            jobs.SelectMany(job => JobReader.Parse(File.ReadAllText(job), job).Cases),
            @case => Assert.Equal(
                JsonSerializer.Serialize<object>(@case.Settings, reflection),
                @case.Settings.ToJson().ToJsonString(JsonStyle.Compact)
            )
        );
    }
}
