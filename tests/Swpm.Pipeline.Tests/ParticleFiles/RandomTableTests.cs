using Swpm.Pipeline.ParticleFiles;

namespace Swpm.Pipeline.Tests.ParticleFiles;

public sealed class RandomTableTests
{
    [Fact]
    public void No_random_table_is_misread_in_silence_and_each_refusal_has_advice_that_works()
    {
        const int Tables = 3000;
        using var scratch = new Scratch();
        var random = new Random(1);
        int openedAtOnce = 0;
        for (int index = 0; index < Tables; index++)
        {
            var table = new RandomTable(random);
            try
            {
                // The user knows which column is the weight, and picks the advice that names it.
                (ParticleFile file, int refusals) = Reading.FollowingAdvice(scratch.Write("table", table.Text), advice =>
                    advice[0].Where.Count > 0 && advice[^1].Pool ? advice[0]
                    : table.WeightName is null ? advice[^1] with { Columns = [.. advice[^1].Columns!.Take(3)] }
                    : advice.First(options => options.Columns?.ElementAtOrDefault(3) == table.WeightName)
                );
                Assert.Equal(table.Weight, file.Totals().Weight, tolerance: 1e-9 * table.Weight);
                Assert.Equal(table.MomentumX, file.Totals().MomentumX, tolerance: 1e-7 * table.Weight);
                openedAtOnce += refusals == 0 ? 1 : 0;
            }
            catch (Exception failure)
            {
                Assert.Fail($"{failure.Message}\n{table.Text}");
            }
        }

        // A reader that refused everything would pass the rest.
        Assert.InRange(openedAtOnce, Tables / 5, Tables * 4 / 5);
    }

    /// <summary>A particle table in a random dialect, with the totals of its last snapshot.</summary>
    private sealed class RandomTable
    {
        private readonly Random _random;

        public RandomTable(Random random)
        {
            _random = random;
            int count = random.Next(4, 30),
                frames = Chance(0.3) ? random.Next(2, 4) : 1;
            double[] Draw(double least, double most) =>
                [
                    .. Enumerable
                        .Range(0, count * frames)
                        .Select(_ => Math.Round(least + (most - least) * random.NextDouble(), 4)),
                ];
            double[] Each(Func<int, double> value) => [.. Enumerable.Range(0, count * frames).Select(value)];

            string pattern = Pick("v{0}", "V_{0}", "vel_{0} [m/s]", "{0}-Velocity", "u{0}", "part.v{0}");
            List<(string Name, double[] Values)> columns =
            [
                .. "xyz".Select(axis => (string.Format(pattern, axis), Draw(-300, 300))),
            ];
            double[] vx = columns[0].Values,
                weights = Each(_ => 1);
            if (Chance(0.7))
            {
                WeightName = Pick("weight", "fnum", "Wt", "w", "nParticle", "specwt", "MPF", "macro_factor", Nonsense());
                weights = Pick(Draw(0.5, 9), Each(_ => 2e13), [.. Draw(2, 5000).Select(Math.Floor)]);
                columns.Add((WeightName, weights));
            }

            if (frames > 1)
            {
                double step = Pick(1, 50, 2.5e-7);
                columns.Add(
                    (Pick("t", "frame", "001-time", "iStep", "Time (s)", Nonsense()), Each(row => row / count * step))
                );
            }

            (string, double[])[][] extras =
            [
                [(Pick("id", "PartID", "tag"), Each(row => row % count + 1))],
                [("x", Draw(0, 1)), ("y", Draw(0, 1)), ("z", Draw(0, 1))],
                [("r", Draw(0, 255)), ("g", Draw(0, 255)), ("b", Draw(0, 255))],
                [(Pick("type", "cellID", "species"), Each(row => row * 3 / count % 3))],
                [(Pick("mass", "erot", "T [K]", "age"), Draw(1, 9))],
                [(Nonsense(), Draw(-5, 1))],
                [(Nonsense(), WeightName is null ? Draw(1, 9) : Draw(-9, -1))],
            ];
            columns.AddRange(extras.Where(_ => Chance(0.3)).SelectMany(extra => extra));
            columns = [.. columns.OrderBy(_ => random.Next())];
            Weight = weights[^count..].Sum();
            MomentumX = weights.Zip(vx, (weight, speed) => weight * speed).TakeLast(count).Sum();
            Text = Write(columns, hasTotal: frames == 1 && Chance(0.2));
        }

        public string Text { get; }

        public string? WeightName { get; }

        public double Weight { get; }

        public double MomentumX { get; }

        private string Write(List<(string Name, double[] Values)> columns, bool hasTotal)
        {
            string delimiter = Pick(",", ";", "\t", " ", "   ", "|", ", "),
                format = Pick("R", "E12"),
                mark = !delimiter.Contains(',') && Chance(0.3) ? "," : ".",
                quote = Pick("", "\""),
                rowName = Pick("", "", "{0}", "\"{0}\"", "p{0}");
            string Number(double value) => value.ToString(format).Replace(".", mark);
            string Row(string name, IEnumerable<string> cells) =>
                string.Join(delimiter, rowName == "" ? cells : cells.Prepend(name));
            IEnumerable<string> names = columns.Select(column => quote + column.Name + quote);
            List<string> lines =
            [
                .. Chance(0.2) ? new[] { "Exported particles", "" } : [],
                Pick("", "", "# ") + (Chance(0.5) ? Row("\"\"", names) : string.Join(delimiter, names)),
                .. Enumerable
                    .Range(0, columns[0].Values.Length)
                    .Select(row => Row(string.Format(rowName, row), columns.Select(column => Number(column.Values[row])))),
            ];
            if (hasTotal && rowName != "")
            {
                lines.Add(
                    Row(rowName[0] == '"' ? "\"Total\"" : "Total", columns.Select(column => Number(column.Values.Sum())))
                );
            }

            return string.Join(Pick("\n", "\r\n"), lines);
        }

        private string Nonsense() => "z" + new string(_random.GetItems<char>("bcdfghjklqvz", 5));

        private bool Chance(double probability) => _random.NextDouble() < probability;

        private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];
    }
}
