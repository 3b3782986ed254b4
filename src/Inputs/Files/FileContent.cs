namespace SpikyFunctions.Inputs.Files;

/// <summary>The bytes of a user's file, until this is disposed. Those of a large file stay on disk, so its size costs no memory.</summary>
internal sealed class FileContent : IDisposable
{
    private const int MostInMemory = 16 << 20;

    private readonly MappedFile? mapped;

    private FileContent(ReadOnlyMemory<byte> bytes) => Bytes = bytes;

    private FileContent(FileStream file) => Bytes = (mapped = new MappedFile(file)).Memory;

    public ReadOnlyMemory<byte> Bytes { get; }

    public static implicit operator FileContent(byte[] bytes) => new(bytes);

    /// <summary>The content of a file; null where it is longer than the limit.</summary>
    public static FileContent? Open(string path, int limit)
    {
        var file = File.OpenRead(path);
        if (file.CanSeek && file.Length > MostInMemory && file.Length <= limit)
        {
            return new(file);
        }

        using (file)
        {
            return file.CanSeek && file.Length > limit ? null : Read(file, limit);
        }
    }

    /// <summary>All of a stream that tells no length, such as a pipe; null where it holds more than the limit.</summary>
    public static FileContent? Read(Stream stream, int limit)
    {
        using var memory = new MemoryStream();
        if (Copy(stream, memory, Math.Min(limit, MostInMemory)))
        {
            return new(memory.GetBuffer().AsMemory(0, (int)memory.Length));
        }

        FileContent? content = null;
        var file = File.Create(Path.GetTempFileName(), 1 << 16, FileOptions.DeleteOnClose);
        try
        {
            memory.WriteTo(file);
            return content = Copy(stream, file, limit) ? new(file) : null;
        }
        finally
        {
            (content is null ? file : null)?.Dispose();
        }
    }

    public void Dispose() => ((IDisposable?)mapped)?.Dispose();

    /// <summary>Copies until the target is longer than the limit, and tells whether the source ended before that.</summary>
    private static bool Copy(Stream source, Stream target, int limit)
    {
        var buffer = new byte[1 << 16];
        for (int count; target.Position <= limit && (count = source.Read(buffer)) > 0;)
        {
            target.Write(buffer, 0, count);
        }

        return target.Position <= limit;
    }
}
