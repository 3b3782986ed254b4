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
    private readonly BinaryWriter writer;
    private long end;

    /// <summary>Opens the sweep's journal, or begins one.</summary>
    /// <exception cref="InputException">A later release has written it.</exception>
    public Journal(string path, string fingerprint)
    {
        file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.Delete);
        writer = new BinaryWriter(file);
        var header = ReadHeader();
        if (header?.FormatVersion > Formats.Journal)
        {
            Dispose();
            throw InputException.Of(
                "--out",
                Path.GetDirectoryName(path)!,
                "holds unfinished work of a later version of spiky",
                $"another directory, or delete {Path.GetFileName(path)} from it"
            );
        }

        if (header?.Fingerprint == fingerprint)
        {
            BegunBy = header.ProductVersion;
            return;
        }

        file.SetLength(0);
        JsonSerializer.Serialize(
            file,
            new JournalHeader(Formats.Journal, Formats.ProductVersion, fingerprint),
            ContractJson.Default.JournalHeader
        );
        file.WriteByte((byte)'\n');
    }

    /// <summary>The product version that began it; null where it is new.</summary>
    public string? BegunBy { get; }

    /// <summary>What earlier runs have finished. It must be read to its end before anything is added.</summary>
    public IEnumerable<Batch> Replay()
    {
        var sound = file.Position;
        for (; ReadBatch() is { } batch && batch.First == end; sound = file.Position)
        {
            end = batch.End;
            yield return batch;
        }

        file.SetLength(sound);
    }

    /// <summary>Keeps the next batch. From the first failure on nothing is kept, so that the next run tries that again.</summary>
    public void Add(Batch batch)
    {
        if (batch.First == end && batch.Failed == 0)
        {
            // Compressing would cost a fast search a few percent, for a file that is soon deleted.
            var packed = batch.Pack(CompressionLevel.NoCompression);
            writer.Write(packed.Length);
            writer.Write(packed);
            writer.Flush();
            end = batch.End;
        }
    }

    public void Dispose() => writer.Dispose();

    private JournalHeader? ReadHeader()
    {
        var start = new byte[Math.Min(file.Length, 1024)];
        file.ReadExactly(start);
        file.Position = Array.IndexOf(start, (byte)'\n') + 1;
        try
        {
            return file.Position == 0
                ? null
                : JsonSerializer.Deserialize(start.AsSpan(0, (int)file.Position), ContractJson.Default.JournalHeader);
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
