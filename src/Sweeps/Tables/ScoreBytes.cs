namespace SpikyFunctions.Sweeps.Tables;

/// <summary>The fields of stored scores that .NET's binary reader and writer lack.</summary>
internal static class ScoreBytes
{
    public static void WriteDoubles(this BinaryWriter writer, ReadOnlySpan<double> values)
    {
        foreach (var value in values)
        {
            writer.Write(value);
        }
    }

    public static double[] ReadDoubles(this BinaryReader reader, int count)
    {
        var values = new double[count];
        for (var i = 0; i < count; i++)
        {
            values[i] = reader.ReadDouble();
        }

        return values;
    }

    /// <summary>Writes the bytes after their number.</summary>
    public static void WriteCounted(this BinaryWriter writer, ReadOnlySpan<byte> bytes)
    {
        writer.Write7BitEncodedInt(bytes.Length);
        writer.Write(bytes);
    }

    public static byte[] ReadCounted(this BinaryReader reader) => reader.ReadBytes(reader.Read7BitEncodedInt());
}
