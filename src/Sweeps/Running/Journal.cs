using System.IO.Compression;
using System.Text.Json;

namespace SpikyFunctions.Sweeps.Running;

/// <summary>
/// The batches that an in-process run has finished, in order from the sweep's start, so that a later run can go on after them.
/// </summary>
/// <remarks>Each batch carries gzip's checksum. Whatever a crash has left unreadable is cut off, and computed again.</remarks>
internal sealed class Journal : IDisposable
{
    private readonly FileStream file;
    private readonly long start;

    /// <summary>Opens the sweep's journal, or begins one.</summary>
    /// <exception cref="InputException">A later release has written it.</exception>
    public Journal(string path, string fingerprint)
        : this(new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.Delete))
    {
        if (Found?.Fingerprint != fingerprint)
        {
            Begin(new(Formats.Journal, Formats.ProductVersion, fingerprint));
        }
    }

    /// <summary>Takes over an open file, whatever it holds.</summary>
    /// <exception cref="InputException">A later release has written it.</exception>
    public Journal(FileStream file)
    {
        this.file = file;
        (Found, start) = (ReadHeader(), file.Position);
        if (Found?.FormatVersion > Formats.Journal)
        {
            Dispose();
            throw InputException.Of(
                "--out",
                Path.GetDirectoryName(file.Name)!,
                "holds unfinished work of a later version of spiky",
                $"another directory, or delete {Path.GetFileName(file.Name)} from it"
            );
        }
    }

    /// <summary>The header that an earlier run wrote; null where the journal is new.</summary>
    public JournalHeader? Found { get; private set; }

    /// <summary>Empties it.</summary>
    public void Begin(JournalHeader header)
    {
        Found = null;
        file.SetLength(0);
        file.Write([.. JsonSerializer.SerializeToUtf8Bytes(header, ContractJson.Default.JournalHeader), (byte)'\n']);
    }

    /// <summary>All of its batches that are whole, from the first.</summary>
    public IEnumerable<Batch> Read()
    {
        if (Found is null)
        {
            yield break;
        }

        file.Position = start;
        for (var end = 0L; ReadBatch() is { } batch && batch.First == end; end = batch.End)
        {
            yield return batch;
        }
    }

    /// <summary>
    /// What earlier runs have finished, up to the first failure, which is to be tried again. It must be read to its end before anything
    /// is added.
    /// </summary>
    public IEnumerable<Batch> Replay()
    {
        var sound = file.Position;
        foreach (var batch in Read().TakeWhile(batch => batch.Failed == 0))
        {
            sound = file.Position;
            yield return batch;
        }

        file.SetLength(sound);
    }

    /// <summary>Keeps the next batch.</summary>
    public void Add(Batch batch)
    {
        // Compressing would cost a fast search a few percent, for a file that is soon deleted.
        var packed = batch.Pack(CompressionLevel.NoCompression);
        using var writer = new BinaryWriter(file, System.Text.Encoding.UTF8, leaveOpen: true);
        writer.Write(packed.Length);
        writer.Write(packed);
        writer.Flush();
    }

    /// <summary>A network file system may tell only now that it could not keep what was added.</summary>
    public void FlushToDisk() => file.Flush(flushToDisk: true);

    public void Dispose() => file.Dispose();

    private JournalHeader? ReadHeader()
    {
        var first = new byte[Math.Min(file.Length, 1024)];
        file.ReadExactly(first);
        file.Position = Array.IndexOf(first, (byte)'\n') + 1;
        try
        {
            return file.Position == 0
                ? null
                : JsonSerializer.Deserialize(first.AsSpan(0, (int)file.Position), ContractJson.Default.JournalHeader);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private Batch? ReadBatch()
    {
        using var reader = new BinaryReader(file, System.Text.Encoding.UTF8, leaveOpen: true);
        try
        {
            var length = reader.ReadInt32();
            return length > 0 && length <= file.Length - file.Position ? Batch.Unpack(reader.ReadBytes(length)) : null;
        }
        catch (Exception e) when (e is EndOfStreamException or InvalidDataException)
        {
            return null;
        }
    }
}
