using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.Azure.Functions.Worker;
using SpikyFunctions.Functions;
using SpikyFunctions.Functions.Http;
using SpikyFunctions.Functions.Storage;

namespace SpikyFunctions.Tests.Orchestration;

/// <summary>The app against what infra/ declares.</summary>
public partial class DeploymentTests
{
    [Fact]
    public void The_template_declares_exactly_the_settings_that_the_app_reads()
    {
        var declared = Setting()
            .Matches(File.ReadAllText(Repository.PathOf("infra/app.bicep")))
            .ToDictionary(
                match => match.Groups["name"].Value,
                match =>
                    match.Groups["text"].Success ? match.Groups["text"].Value
                    : match.Value.Contains("Endpoints") ? "https://storage.invalid/"
                    : "7"
            );
        var read = new HashSet<string>();

        var settings = new AppSettings(name => read.Add(name) ? declared.GetValueOrDefault(name) : null);

        // The connection string is the one setting that a deployment must not have.
        Assert.Equal(declared.Keys.Append("AzureWebJobsStorage").Order(), read.Order());
        Assert.Equal((null, true, 7, 1), (settings.ConnectionString, settings.UsesManagedIdentity, settings.QueueWindow, settings.Threads));
    }

    [Fact]
    public void An_account_name_gives_all_three_services()
    {
        var values = new Dictionary<string, string>
        {
            ["AzureWebJobsStorage__accountName"] = "example",
            ["AzureWebJobsStorage__credential"] = "ManagedIdentity",
        };
        var settings = new AppSettings(values.GetValueOrDefault);
        Assert.True(settings.UsesManagedIdentity);
        Assert.Equal(
            ["example.blob.core.windows.net", "example.queue.core.windows.net", "example.table.core.windows.net"],
            new[] { settings.BlobService, settings.QueueService, settings.TableService }.Select(uri => uri?.Host)
        );
    }

    [Fact]
    public void Missing_or_bad_settings_are_named()
    {
        Assert.Contains(
            "AzureWebJobsStorage",
            Assert.Throws<InvalidOperationException>(() => new StorageAccount(new AppSettings(_ => null))).Message
        );
        Assert.Contains(
            "SPIKY_THREADS",
            Assert.Throws<InvalidOperationException>(() => new AppSettings(name => name == "SPIKY_THREADS" ? "0" : null)).Message
        );
    }

    [Fact]
    public void Every_route_needs_a_function_key()
    {
        var triggers = typeof(SweepRoutes)
            .Assembly.GetTypes()
            .Where(type => type.Namespace?.StartsWith("SpikyFunctions", StringComparison.Ordinal) == true)
            .SelectMany(type => type.GetMethods())
            .SelectMany(method => method.GetParameters())
            .SelectMany(parameter => parameter.GetCustomAttributes<HttpTriggerAttribute>());
        Assert.Equal(Enumerable.Repeat(AuthorizationLevel.Function, 7), triggers.Select(trigger => trigger.AuthLevel));
    }

    [GeneratedRegex(@"\{ name: '(?<name>\w+)', value: ('(?<text>[^']*)'|.*) \}")]
    private static partial Regex Setting();
}
