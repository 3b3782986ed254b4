namespace SpikyFunctions.LocalHost;

/// <summary>A file that holds the id of a process for as long as it runs.</summary>
internal static class PidFile
{
    /// <summary>The hosts of a killed stack may still be stopping when the next one starts, and must leave its files alone.</summary>
    public static void Remove(string path, int id)
    {
        try
        {
            if (File.ReadAllText(path) == $"{id}")
            {
                File.Delete(path);
            }
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException)
        {
            // It is gone already.
        }
    }
}
