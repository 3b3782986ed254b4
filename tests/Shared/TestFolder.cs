namespace SpikyFunctions.Testing;

/// <summary>A temporary folder that goes when the test does.</summary>
internal sealed class TestFolder : IDisposable
{
    private readonly DirectoryInfo root = Directory.CreateTempSubdirectory("spiky-test-");

    public string this[string name] => Path.Combine(root.FullName, name);

    public string Write(string name, string content)
    {
        File.WriteAllText(this[name], content);
        return this[name];
    }

    /// <summary>The rows of a CSV file that we wrote, by column name.</summary>
    public List<Dictionary<string, string>> Rows(string name)
    {
        var lines = File.ReadAllLines(this[name]).Select(line => line.Split(',')).ToList();
        Assert.All(lines, cells => Assert.Equal(lines[0].Length, cells.Length));
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    /// <summary>Asserts that two directories hold the same files, and all but the manifest with the same bytes.</summary>
    public void AssertSameResults(string expected, string actual)
    {
        string[] Names(string directory) =>
            [.. Directory.GetFileSystemEntries(this[directory]).Select(path => Path.GetFileName(path)).Order()];
        Assert.Contains("summary.csv", Names(expected));
        Assert.Equal(Names(expected), Names(actual));
        Assert.All(Names(expected).Except(["manifest.json"]), name =>
            Assert.True(
                File.ReadAllBytes(this[$"{expected}/{name}"]).SequenceEqual(File.ReadAllBytes(this[$"{actual}/{name}"])),
                $"{name} differs."
            )
        );
    }

    /// <summary>The same for a directory that has been merged, from which the shards are removed first.</summary>
    public void AssertSameResultsBesideShards(string expected, string actual)
    {
        Array.ForEach(Directory.GetFiles(this[actual], "shard-*"), File.Delete);
        Array.ForEach(Directory.GetDirectories(this[actual]), path => Directory.Delete(path, recursive: true));
        AssertSameResults(expected, actual);
    }

    /// <summary>Adds the end of a log, without its stack traces, to the output of a test that has failed.</summary>
    public void ShowOnFailure(string log)
    {
        if (TestContext.Current is { TestState.Result: TestResult.Failed, TestOutputHelper: { } output } && File.Exists(this[log]))
        {
            var lines = File.ReadLines(this[log]).Where(line => !line.StartsWith("   at ", StringComparison.Ordinal));
            output.WriteLine(string.Join('\n', lines.TakeLast(60)));
        }
    }

    public void Dispose() => root.Delete(recursive: true);
}
