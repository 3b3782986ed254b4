using SpikyFunctions.Lal.Native;

if (args is not [var library, var log])
{
    Console.Error.WriteLine("spiky starts this program itself, to run LALSimulation in it.");
    return 2;
}

return Responder.Run(library, log);
