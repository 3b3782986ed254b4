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
    /// <summary>PyCBC asks for every column of LIGO_LW's table sngl_inspiral. These are those in which a template has nothing.</summary>
    private static readonly (string Type, string Names)[] Unused =
    [
        ("lstring", "ifo search channel"),
        ("int_8s", "process:process_id"),
        ("int_4s", "end_time end_time_ns impulse_time impulse_time_ns chisq_dof bank_chisq_dof cont_chisq_dof"),
        ("real_8", "end_time_gmst template_duration event_duration sigmasq"),
        ("real_4", "amplitude eff_distance coa_phase kappa chi tau2 tau3 tau4 tau5 ttotal psi0 psi3 beta snr chisq bank_chisq cont_chisq"),
        ("real_4", "rsqveto_duration alpha alpha1 alpha2 alpha3 alpha4 alpha5 spin1x spin1y spin2x spin2y"),
        ("real_4", "Gamma0 Gamma1 Gamma2 Gamma3 Gamma4 Gamma5 Gamma6 Gamma7 Gamma8 Gamma9"),
    ];

    private static readonly (string Name, Func<BankTemplate, double> Of)[] Bodies =
    [
        ("mass1", row => row.Binary.M1),
        ("mass2", row => row.Binary.M2),
        ("spin1z", row => row.Binary.Spin1z),
        ("spin2z", row => row.Binary.Spin2z),
    ];

    public void WriteHdf(Stream stream, double minimalMatch)
    {
        string[] approximants = [.. templates.Select(row => model.NameFor(row.Binary))];
        var file = new H5File { ["approximant"] = approximants, ["f_lower"] = templates.Select(StartOf).ToArray() };
        Array.ForEach(Bodies, column => file[column.Name] = templates.Select(column.Of).ToArray());
        if (templates.Any(row => row.FFinal > 0))
        {
            file["f_final"] = templates.Select(EndOf).ToArray();
        }

        file.Attributes = new() { ["parameters"] = file.Keys.ToArray(), ["minimal_match"] = minimalMatch };

        // The library goes back to fill in addresses, which a blob's stream cannot.
        using var whole = new MemoryStream();
        file.Write(whole, new(DefaultStringLength: file.Keys.Concat(approximants).Max(text => text.Length)));
        whole.WriteTo(stream);
    }

    /// <summary>A gzipped LIGO_LW document. Its table has no column for the model, and keeps the first frequency in alpha6.</summary>
    public void WriteXml(Stream stream)
    {
        (string Name, Func<BankTemplate, double> Of)[] used =
        [
            .. Bodies,
            ("mchirp", row => row.Binary.ChirpMass),
            ("eta", row => row.Binary.Eta),
            ("mtotal", row => row.Binary.TotalMass),
            ("tau0", row => AlignedBinary.ChirpTime(row.Binary.ChirpMass, StartOf(row))),
            ("alpha6", StartOf),
            ("f_final", EndOf),
        ];
        var unused = Unused.SelectMany(group => group.Names.Split(' '), (group, name) => (Name: name, group.Type)).ToList();
        var blanks = string.Concat(unused.Select(column => column.Type == "lstring" ? "\"\"," : "0,"));
        using var text = new StreamWriter(new GZipStream(stream, CompressionLevel.Optimal, leaveOpen: true), bufferSize: 1 << 15);
        text.Write("<?xml version='1.0' encoding='utf-8'?>\n<LIGO_LW>\n<Table Name=\"sngl_inspiral:table\">\n");
        foreach (var (name, type) in unused.Append(("event_id", "int_8s")).Concat(used.Select(column => (column.Name, "real_4"))))
        {
            text.Write($"<Column Name=\"{name}\" Type=\"{type}\"/>\n");
        }

        text.Write("<Stream Name=\"sngl_inspiral:table\" Delimiter=\",\" Type=\"Local\">");
        foreach (var (row, template) in templates.Index())
        {
            text.Write($"{(row > 0 ? "," : "")}\n{blanks}{row},{string.Join(',', used.Select(column => column.Of(template)))}");
        }

        text.Write("\n</Stream>\n</Table>\n</LIGO_LW>\n");
    }

    private double StartOf(BankTemplate template) => template.FLower > 0 ? template.FLower : fLow;

    /// <summary>PyCBC takes a last frequency of 0 at its word, so where the column exists every template has one.</summary>
    private double EndOf(BankTemplate template) => template.EndIn(model);
}
