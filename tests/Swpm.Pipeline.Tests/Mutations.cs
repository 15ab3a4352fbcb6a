namespace Swpm.Pipeline.Tests;

/// <summary>Seeded damage to a file, of the kinds that editors, transfers and typing do.</summary>
internal static class Mutations
{
    private static readonly string[] Insertions =
    [
        "\"",
        ",",
        ";",
        "\n",
        "\r",
        "\t",
        " ",
        "#",
        "-",
        ".",
        "e",
        "1e999",
        "NaN",
        "\0",
        "[",
        "]",
        "{",
        "}",
        ":",
        "null",
        "\\",
        "\\ud800",
        "9999999999",
        "é",
        "/*",
        "ITEM: ATOMS",
    ];

    /// <summary>Reads each of many mutants, which must give a result or a refusal. Returns how many gave a result.</summary>
    public static int Survive(byte[] original, int mutants, Action<byte[]> read)
    {
        int accepted = 0;
        for (int seed = 0; seed < mutants; seed++)
        {
            var random = new Random(seed);
            byte[] mutant = Enumerable
                .Range(0, 1 + random.Next(3))
                .Aggregate(original, (bytes, _) => Mutate(bytes, random));
            Task reading = Task.Factory.StartNew(() => read(mutant), TaskCreationOptions.LongRunning);
            Assert.True(((IAsyncResult)reading).AsyncWaitHandle.WaitOne(TimeSpan.FromMinutes(2)), $"Mutant {seed} hangs.");
            Assert.True(
                reading.Exception?.InnerException is null or InputException { Message.Length: > 10 },
                $"Mutant {seed}: {reading.Exception}"
            );
            accepted += reading.Exception is null ? 1 : 0;
        }

        return accepted;
    }

    private static byte[] Mutate(byte[] bytes, Random random)
    {
        int at = random.Next(bytes.Length),
            end = Math.Min(bytes.Length, at + 1 + random.Next(12));
        return bytes.Length == 0
            ? bytes
            : random.Next(8) switch
            {
                0 => bytes[..at],
                1 => [.. bytes[..at], .. bytes[end..]],
                2 => [.. bytes[..end], .. bytes[at..]],
                3 or 4 => [.. bytes[..at], (byte)(bytes[at] ^ (1 << random.Next(8))), .. bytes[(at + 1)..]],
                5 => [.. bytes[..at], (byte)random.Next(256), .. bytes[(at + 1)..]],
                _ =>
                [
                    .. bytes[..at],
                    .. System.Text.Encoding.UTF8.GetBytes(Insertions[random.Next(Insertions.Length)]),
                    .. bytes[at..],
                ],
            };
    }
}
