namespace Swpm.Core.Numerics;

/// <summary>Tables for packing the lanes that a comparison chose, indexed by its sign bits.</summary>
internal static class LaneOrders
{
    /// <summary>
    /// The shuffle that moves the chosen lanes to the front. AVX2 shuffles by a variable order only in 32-bit halves.
    /// </summary>
    public static readonly Buffer<Vector256<int>> ChosenFirst = Tabulate(static lanes =>
        [.. Ordered(lanes).SelectMany(Halves)]
    );

    /// <summary>The numbers of the chosen lanes in the lower half, and those of the others in the upper.</summary>
    public static readonly Buffer<Vector256<int>> BothSides = Tabulate(static lanes =>
        [.. Ordered(lanes), .. Ordered(~lanes)]
    );

    private static IEnumerable<int> Ordered(int lanes) =>
        Enumerable.Range(0, Lanes.Count).OrderByDescending(lane => (lanes >> lane) & 1);

    private static int[] Halves(int lane) => [2 * lane, 2 * lane + 1];

    private static Buffer<Vector256<int>> Tabulate(Func<int, int[]> entry)
    {
        var table = new Buffer<Vector256<int>>(1 << Lanes.Count);
        for (int lanes = 0; lanes < table.Capacity; lanes++)
        {
            table[lanes] = Vector256.Create(entry(lanes));
        }

        return table;
    }
}
