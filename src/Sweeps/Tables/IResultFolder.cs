namespace SpikyFunctions.Sweeps.Tables;

/// <summary>Where result files go: a directory, or blob storage. Nothing shows there until all files are complete.</summary>
internal interface IResultFolder
{
    /// <summary>Begins a file. The caller disposes the stream.</summary>
    Stream Create(string name);

    /// <summary>Goes on with a file, or begins it. The caller disposes the stream before anything else is added to that file.</summary>
    Stream Append(string name);

    /// <summary>Makes the files visible, each as a whole, in the order in which they were begun.</summary>
    Task CommitAsync();
}
