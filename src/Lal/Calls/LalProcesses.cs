using System.Collections.Concurrent;
using SpikyFunctions.Lal.Native;

namespace SpikyFunctions.Lal.Calls;

/// <summary>As many processes of one library as there are threads that call it at once.</summary>
internal sealed class LalProcesses(string library)
{
    private readonly ConcurrentStack<LalProcess> idle = new();

    /// <summary>The processes that wait for a call.</summary>
    public IEnumerable<int> Ids => idle.Select(process => process.Id);

    /// <summary>A process may be killed for another's fault, so a call that ends one is made once more, in a new one.</summary>
    /// <exception cref="LalException">The call has failed.</exception>
    public T Call<T>(Request request, Action<BinaryWriter> ask, Func<BinaryReader, T> read)
    {
        for (var isFirst = true; ; isFirst = false)
        {
            var process = isFirst && idle.TryPop(out var used) ? used : new LalProcess(library);
            try
            {
                var answer = process.Call(request, ask, read);
                idle.Push(process);
                return answer;
            }
            catch (LalException e) when (e.Status is null)
            {
                idle.Push(process);
                throw;
            }
            catch (LalException e)
            {
                process.Dispose();
                if (!isFirst || e.Status == Posix.Alarmed)
                {
                    throw;
                }
            }
        }
    }
}
