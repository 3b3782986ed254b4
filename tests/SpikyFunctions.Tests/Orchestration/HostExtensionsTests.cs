using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.Json.Nodes;

namespace SpikyFunctions.Tests.Orchestration;

/// <summary>
/// Microsoft's host loads the extensions in .azurefunctions into its own process, and gives them its own copies of .NET's
/// libraries. It cannot start if one of them needs a later major version than it carries.
/// </summary>
public class HostExtensionsTests
{
    /// <summary>The oldest host that the app is meant for runs on .NET 8, with Microsoft.Extensions 8.</summary>
    private const int HostVersion = 8;

    /// <summary>The host's runtimeassemblies.json has it answer a request for any version of this one with its own.</summary>
    private const string AnyVersionWillDo = "Microsoft.Extensions.DependencyInjection.Abstractions";

    private static readonly string Folder = Repository.PathOf(
        "src/Functions/bin",
        typeof(HostExtensionsTests).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration,
        "net10.0/.azurefunctions"
    );

    private static IEnumerable<KeyValuePair<string, JsonNode?>> Packages =>
        JsonNode
            .Parse(File.ReadAllText(Path.Combine(Folder, "function.deps.json")))!["targets"]!
            .AsObject()
            .SelectMany(target => target.Value!.AsObject());

    [Fact]
    public void No_extension_is_compiled_against_a_later_library_than_the_host_carries() =>
        AssertHostCanLoad([.. Directory.GetFiles(Folder, "*.dll").SelectMany(ReferencesOf)]);

    /// <summary>The host asks for the version that this file names, whatever an extension was compiled against.</summary>
    [Fact]
    public void The_list_of_dependencies_names_no_later_library_than_the_host_carries() =>
        AssertHostCanLoad([
            .. from package in Packages
            from file in package.Value!["runtime"]?.AsObject() ?? []
            let version = (string?)file.Value!["assemblyVersion"]
            where version is not null
            select new Need(package.Key, Path.GetFileNameWithoutExtension(file.Key), Version.Parse(version)),
        ]);

    [Theory]
    [InlineData("Microsoft.Azure.WebJobs.Extensions.Storage.Queues")]
    [InlineData("Microsoft.Azure.WebJobs.Extensions.DurableTask")]
    public void The_local_host_runs_the_extension_that_is_deployed(string name)
    {
        var local = JsonNode.Parse(File.ReadAllText(Path.Combine(Path.GetDirectoryName(Repository.Spiky)!, "spiky.deps.json")))!;
        var deployed = Assert.Single(Packages, package => package.Key.StartsWith($"{name}/", StringComparison.Ordinal));
        Assert.Contains(deployed.Key, local["libraries"]!.AsObject().Select(library => library.Key));
    }

    private static void AssertHostCanLoad(List<Need> needs)
    {
        Assert.Contains(needs, need => need.Library == "Microsoft.Extensions.Options");
        Assert.DoesNotContain(needs, need => need is { IsMetByHost: true, Library: not AnyVersionWillDo, Version.Major: > HostVersion });
    }

    private static List<Need> ReferencesOf(string path)
    {
        using var file = new PEReader(File.OpenRead(path));
        var metadata = file.GetMetadataReader();
        return
        [
            .. metadata
                .AssemblyReferences.Select(metadata.GetAssemblyReference)
                .Select(reference => new Need(Path.GetFileName(path), metadata.GetString(reference.Name), reference.Version)),
        ];
    }

    private sealed record Need(string By, string Library, Version Version)
    {
        /// <summary>The SDK leaves the host's libraries out of the folder.</summary>
        public bool IsMetByHost =>
            Library.Split('.') is ["System", ..] or ["Microsoft", "Extensions" or "AspNetCore", ..]
            && !File.Exists(Path.Combine(Folder, $"{Library}.dll"));
    }
}
