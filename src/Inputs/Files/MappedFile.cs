using System.Buffers;
using System.IO.MemoryMappedFiles;

namespace SpikyFunctions.Inputs.Files;

/// <summary>A file's bytes, which the system pages in as they are read and drops again when it needs the room.</summary>
internal sealed unsafe class MappedFile : MemoryManager<byte>
{
    private readonly MemoryMappedFile map;
    private readonly MemoryMappedViewAccessor view;
    private readonly int length;

    /// <param name="file">It is closed with this.</param>
    public MappedFile(FileStream file)
    {
        length = checked((int)file.Length);
        map = MemoryMappedFile.CreateFromFile(file, null, 0, MemoryMappedFileAccess.Read, HandleInheritability.None, leaveOpen: false);
        view = map.CreateViewAccessor(0, 0, MemoryMappedFileAccess.Read);
    }

    private byte* Start =>
        view.SafeMemoryMappedViewHandle is { IsClosed: false } handle
            ? (byte*)handle.DangerousGetHandle()
            : throw new ObjectDisposedException(nameof(MappedFile));

    public override Span<byte> GetSpan() => new(Start, length);

    public override MemoryHandle Pin(int elementIndex = 0) => new(Start + elementIndex);

    public override void Unpin() { }

    protected override void Dispose(bool disposing)
    {
        view.Dispose();
        map.Dispose();
    }
}
