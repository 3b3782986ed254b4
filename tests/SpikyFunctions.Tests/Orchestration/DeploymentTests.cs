using System.Globalization;
using System.Reflection;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.Azure.Functions.Worker;
using SpikyFunctions.Functions;
using SpikyFunctions.Functions.Http;
using SpikyFunctions.Functions.Orchestration;
using SpikyFunctions.Functions.Storage;
using SpikyFunctions.Sweeps.Specs;

namespace SpikyFunctions.Tests.Orchestration;

/// <summary>The app against what infra/ declares.</summary>
public partial class DeploymentTests
{
    private static JsonNode Extensions => JsonNode.Parse(Text("src/Functions/host.json"))!["extensions"]!;

    private static int MessagesHeld => (int)Extensions["queues"]!["batchSize"]! + (int)Extensions["queues"]!["newBatchThreshold"]!;

    [Fact]
    public void The_template_declares_exactly_the_settings_that_the_app_reads()
    {
        var declared = Setting()
            .Matches(Text("infra/app.bicep"))
            .ToDictionary(
                match => match.Groups["name"].Value,
                match =>
                    match.Groups["text"].Success ? match.Groups["text"].Value
                    : match.Value.Contains("Endpoints") ? "https://storage.invalid/"
                    : "7"
            );
        var read = new HashSet<string>();

        var settings = new AppSettings(name => read.Add(name) ? declared.GetValueOrDefault(name) : null);

        // The connection string is the one setting that a deployment must not have. The account's name is there for the host.
        Assert.Equal(declared.Keys.Append("AzureWebJobsStorage").Order(), read.Append("AzureWebJobsStorage__accountName").Order());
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
    public void Every_route_but_the_page_and_the_description_needs_a_function_key()
    {
        var triggers = typeof(SweepRoutes)
            .Assembly.GetTypes()
            .Where(type => type.Namespace?.StartsWith("SpikyFunctions", StringComparison.Ordinal) == true)
            .SelectMany(type => type.GetMethods())
            .SelectMany(method => method.GetParameters())
            .SelectMany(parameter => parameter.GetCustomAttributes<HttpTriggerAttribute>());
        var open = triggers.Where(trigger => trigger.AuthLevel != AuthorizationLevel.Function);
        Assert.Equal(["openapi.json", "ui", "ui/{name}"], open.Select(trigger => trigger.Route).Order());
    }

    [Fact]
    public void An_instance_of_one_core_holds_one_message_so_each_long_message_asks_for_an_instance() => Assert.Equal(1, MessagesHeld);

    [Fact]
    public void The_deployed_window_of_long_messages_asks_for_as_many_instances_as_Azure_allows()
    {
        var parameters = JsonNode.Parse(Text("infra/main.parameters.json"))!["parameters"]!;
        Assert.Equal("${SPIKY_QUEUE_WINDOW=20000}", (string?)parameters["queueWindow"]?["value"]);
        var sweep = SpecReader.Read(
            """
            { "binaries": [{ "m1": 10, "m2": 1.4, "spin": 1, "kappa": 0.4 }], "orientations": 100000, "configurationsPerMessage": 5000 }
            """u8
        );
        var window = new FlowControl(sweep, new AppSettings(name => name == "SPIKY_QUEUE_WINDOW" ? "20000" : null)).Window;

        // The rule of the queue extension's scaler.
        Assert.Equal(1000, window / MessagesHeld);
    }

    [Fact]
    public void An_instance_of_one_core_takes_one_activity_at_a_time() =>
        Assert.Equal(1, (int?)Extensions["durableTask"]!["maxConcurrentActivityFunctions"]);

    [Fact]
    public void The_cap_on_instances_has_the_range_that_Azure_allows() =>
        Assert.Matches(@"@minValue\(1\)\s+@maxValue\(1000\)\s+param maximumInstances", Text("infra/main.bicep"));

    [Theory]
    [InlineData("infra/main.bicep", @"maximumInstances int = (\d+)")]
    [InlineData("infra/main.bicep", @"give at most (\d+)")]
    [InlineData("docs/deploying/azure.md", @"Keep the maximum at (\d+)")]
    public void The_searches_and_the_writers_can_both_reach_the_advised_cap_within_the_default_quota(string path, string advice) =>
        Assert.InRange(2 * int.Parse(Regex.Match(Text(path), advice).Groups[1].Value, CultureInfo.InvariantCulture), 1, 240);

    [Fact]
    public void An_instance_stays_ready_for_the_orchestration_only_where_the_user_asks_to_pay_for_it()
    {
        var parameters = JsonNode.Parse(Text("infra/main.parameters.json"))!["parameters"]!;
        Assert.Equal("${SPIKY_ALWAYS_READY_INSTANCES=0}", (string?)parameters["alwaysReadyInstances"]?["value"]);
        Assert.Contains("alwaysReadyInstances: alwaysReadyInstances", Text("infra/main.bicep"));
        Assert.Contains("{ name: 'durable', instanceCount: alwaysReadyInstances }", Text("infra/app.bicep"));
    }

    [Fact]
    public void The_recipe_for_Microsofts_host_lets_Azurite_take_the_storage_clients_version() =>
        Assert.Matches(@"(?m)^azurite .*--skipApiVersionCheck", Text("docs/deploying/hosts.md"));

    private static string Text(string path) => File.ReadAllText(Repository.PathOf(path));

    [GeneratedRegex(@"\{ name: '(?<name>\w+)', value: ('(?<text>[^']*)'|.*) \}")]
    private static partial Regex Setting();
}
