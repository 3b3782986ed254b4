using System.Text;
using SpikyFunctions.Sweeps.Reports;

namespace SpikyFunctions.Cli.Output;

/// <summary>The file of <c>--plot</c>: an SVG image, or a page that holds one.</summary>
internal sealed class PlotFile(string flag, string path)
{
    private readonly bool isPage = Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".svg" => false,
        ".html" or ".htm" => true,
        _ => throw InputException.NotAllowed(flag, path, "a name that ends in .svg or .html"),
    };

    public void Write(string title, Figure figure) => OutputFile.Write(flag, path, stream =>
        {
            if (isPage)
            {
                Page.Write(stream, title, [figure.ToHtml()]);
            }
            else
            {
                stream.Write(Encoding.UTF8.GetBytes(figure.ToSvg().Markup + "\n"));
            }
        });
}
