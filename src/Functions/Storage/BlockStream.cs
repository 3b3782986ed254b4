using System.IO.Hashing;
using Azure.Storage.Blobs.Specialized;

namespace SpikyFunctions.Functions.Storage;

/// <summary>Uploads what is written as uncommitted blocks of a blob.</summary>
internal sealed class BlockStream(BlockBlobClient blob) : Stream
{
    // A blob takes 50,000 blocks, so this allows nearly 400 GB.
    private const int BlockSize = 8 << 20;

    private readonly List<string> blocks = [];
    private MemoryStream filling = new();
    private MemoryStream sending = new();
    private Task upload = Task.CompletedTask;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (filling.Length > 0 && filling.Length + buffer.Length > BlockSize)
        {
            // The tables are written synchronously. Waiting here keeps them at most one block ahead of the network.
            upload.GetAwaiter().GetResult();
            StartUpload();
        }

        filling.Write(buffer);
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void WriteByte(byte value) => Write(new ReadOnlySpan<byte>(in value));

    /// <summary>Uploads the rest, and returns the ids of all blocks.</summary>
    public async Task<string[]> FinishAsync()
    {
        await upload;
        if (filling.Length > 0)
        {
            StartUpload();
            await upload;
        }

        return [.. blocks];
    }

    public override void Flush()
    {
        // Blocks are few, so only full ones are sent early.
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    private void StartUpload()
    {
        (sending, filling) = (filling, sending);
        filling.SetLength(0);
        sending.Position = 0;

        // A block is named by its content and place. So an upload that starts again replaces the blocks of the interrupted one,
        // instead of adding to them until the blob's limit of 100,000, and two writers of different content never mix.
        var content = XxHash128.Hash(sending.GetBuffer().AsSpan(0, (int)sending.Length));
        blocks.Add(Convert.ToBase64String([.. content, .. BitConverter.GetBytes(blocks.Count)]));
        upload = blob.StageBlockAsync(blocks[^1], sending);
    }
}
