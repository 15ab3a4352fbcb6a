namespace Swpm.Tests.Support;

internal static class SmallJob
{
    /// <summary>The paper's mixture in four shards, the last one short.</summary>
    public const string Text = """
        {
          "ensembles": 35,
          "particles": 128,
          "shardSize": 10,
          "time": { "end": 3, "outputs": 6 },
          "initial": {
            "kind": "maxwellians",
            "components": [
              { "fraction": 0.5, "velocity": [-2, 2, 0], "temperature": 1 },
              { "fraction": 0.5, "velocity": [2, 0, 0], "temperature": 1 }
            ]
          }
        }
        """;
}
