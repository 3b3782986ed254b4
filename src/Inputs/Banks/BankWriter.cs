using System.IO.Compression;
using PureHDF;
using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Inputs.Banks;

/// <summary>Writes a bank in the two formats that PyCBC's tools read.</summary>
/// <param name="templates">Its rows.</param>
/// <param name="model">Their model.</param>
/// <param name="fLow">The first frequency of those that have none of their own.</param>
internal sealed class BankWriter(IReadOnlyList<BankTemplate> templates, ITemplateModel model, double fLow)
{
    /// <summary>PyCBC takes a last frequency of 0 at its word, so the column is either absent or filled for all.</summary>
    private (string Name, Func<BankTemplate, double> Of)[] Columns =>
        [
            ("mass1", row => row.Binary.M1),
            ("mass2", row => row.Binary.M2),
            ("spin1z", row => row.Binary.Spin1z),
            ("spin2z", row => row.Binary.Spin2z),
            ("f_lower", row => row.FLower > 0 ? row.FLower : fLow),
            .. templates.Any(row => row.FFinal > 0) ? [("f_final", row => row.EndIn(model))] : Array.Empty<(string, Func<BankTemplate, double>)>(),
        ];

    public void WriteHdf(Stream stream, Func<AlignedBinary, string> approximantOf, double minimalMatch)
    {
        var file = new H5File();
        Array.ForEach(Columns, column => file[column.Name] = templates.Select(column.Of).ToArray());
        string[] approximants = [.. templates.Select(row => approximantOf(row.Binary))];
        file["approximant"] = approximants;
        file.Attributes = new() { ["parameters"] = file.Keys.ToArray(), ["minimal_match"] = minimalMatch };

        // The library goes back to fill in addresses, which a blob's stream cannot.
        using var whole = new MemoryStream();
        file.Write(whole, new(DefaultStringLength: file.Keys.Concat(approximants).Max(text => text.Length)));
        stream.Write(whole.GetBuffer().AsSpan(0, (int)whole.Length));
    }

    /// <summary>A gzipped LIGO_LW document. Its table has no column for the model, and keeps the first frequency in alpha6.</summary>
    public void WriteXml(Stream stream)
    {
        (string Name, Func<BankTemplate, double> Of)[] columns =
        [
            .. Columns.Select(column => column.Name == "f_lower" ? ("alpha6", column.Of) : column),
            ("mchirp", row => row.Binary.ChirpMass),
            ("eta", row => row.Binary.Eta),
            ("mtotal", row => row.Binary.TotalMass),
            .. "spin1x spin1y spin2x spin2y alpha3".Split(' ').Select(name => (name, (Func<BankTemplate, double>)(_ => 0))),
        ];
        using var text = new StreamWriter(new GZipStream(stream, CompressionLevel.Fastest, leaveOpen: true)) { NewLine = "\n" };
        text.WriteLine("""
            <?xml version='1.0' encoding='utf-8'?>
            <!DOCTYPE LIGO_LW SYSTEM "http://ldas-sw.ligo.caltech.edu/doc/ligolwAPI/html/ligolw_dtd.txt">
            <LIGO_LW>
            <Table Name="sngl_inspiral:table">
            <Column Name="process:process_id" Type="int_8s"/>
            <Column Name="event_id" Type="int_8s"/>
            """);
        Array.ForEach(columns, column => text.WriteLine($"""<Column Name="{column.Name}" Type="real_4"/>"""));
        text.Write("""<Stream Name="sngl_inspiral:table" Delimiter="," Type="Local">""");
        foreach (var (row, template) in templates.Index())
        {
            text.Write($"{(row > 0 ? "," : "")}\n0,{row},{string.Join(',', columns.Select(column => column.Of(template)))}");
        }

        text.WriteLine("\n</Stream>\n</Table>\n</LIGO_LW>");
    }
}
