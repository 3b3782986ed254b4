using SpikyFunctions.Lal;
using SpikyFunctions.Lal.Native;

switch (args)
{
    case ["--copy", var folder]:
        try
        {
            LalCopy.Make(LalSuite.Load(Console.WriteLine).Library, folder);
            return 0;
        }
        catch (InputException e)
        {
            Console.Error.WriteLine($"error: {e.Message}");
            return 2;
        }

    case [var library, var log]:
        return Responder.Run(library, log);
    default:
        Console.Error.WriteLine("spiky starts this program itself, to run LALSimulation in it.");
        return 2;
}
