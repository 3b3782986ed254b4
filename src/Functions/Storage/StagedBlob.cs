using System.IO.Hashing;
using Azure.Storage.Blobs.Models;
using Azure.Storage.Blobs.Specialized;

namespace SpikyFunctions.Functions.Storage;

/// <summary>
/// Uploads a blob block by block as it is written, and shows it only when committed. (The SDK's OpenWrite empties an
/// existing blob at once and commits at each flush, so readers would see parts of a file.)
/// </summary>
internal sealed class StagedBlob(BlockBlobClient blob, string contentType) : Stream
{
    // A blob takes 50,000 blocks, so this allows 400 GB.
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

    public async Task CommitAsync()
    {
        await upload;
        if (filling.Length > 0)
        {
            StartUpload();
            await upload;
        }

        await blob.CommitBlockListAsync(
            blocks,
            new CommitBlockListOptions { HttpHeaders = new BlobHttpHeaders { ContentType = contentType } }
        );
    }

    public override void Flush()
    {
        // Nothing may show before the commit.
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
