using System.Reflection;
using System.Reflection.Emit;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.WebJobs;
using Microsoft.Azure.WebJobs.Extensions.DurableTask;

namespace SpikyFunctions.LocalHost.Jobs;

/// <summary>
/// The WebJobs SDK fires .NET methods that carry its attributes. As Microsoft's Functions host does, this emits such a
/// method for each function of the app, whose only work is to pass its arguments on.
/// </summary>
internal sealed class TriggerStubs : ITypeLocator
{
    private readonly Type stubs;

    public TriggerStubs(IReadOnlyList<AppFunction> functions, Func<AppFunction, object?[], CancellationToken, Task<object?>> invoke)
    {
        var type = AssemblyBuilder
            .DefineDynamicAssembly(new("Stubs"), AssemblyBuilderAccess.Run)
            .DefineDynamicModule("Stubs")
            .DefineType("Functions", TypeAttributes.Public);
        Func<int, object?[], Task<object?>> target = (index, arguments) =>
            invoke(functions[index], arguments[..^1], (CancellationToken)arguments[^1]!);
        var targetField = type.DefineField("Target", target.GetType(), FieldAttributes.Public | FieldAttributes.Static);
        foreach (var (index, function) in functions.Index())
        {
            EmitBody(Declare(type, function).GetILGenerator(), targetField, index, function.Inputs.Count);
        }

        stubs = type.CreateType();
        stubs.GetField(targetField.Name)!.SetValue(null, target);
    }

    public IReadOnlyList<Type> GetTypes() => [stubs];

    private static MethodBuilder Declare(TypeBuilder type, AppFunction function)
    {
        var returns = function.Trigger.Type is "orchestrationTrigger" or "activityTrigger" ? typeof(Task<object>) : typeof(Task);
        Type[] parameters = [.. function.Inputs.Select(input => input.Type == "httpTrigger" ? typeof(HttpContext) : typeof(string))];
        var token = typeof(CancellationToken);
        var method = type.DefineMethod(function.Name, MethodAttributes.Public | MethodAttributes.Static, returns, [.. parameters, token]);
        method.DefineParameter(parameters.Length + 1, ParameterAttributes.None, "cancellation");
        method.SetCustomAttribute(Attribute<FunctionNameAttribute>(function.Name));
        foreach (var (index, input) in function.Inputs.Index())
        {
            var parameter = method.DefineParameter(index + 1, ParameterAttributes.None, input.Name);
            if (input.Type == "httpTrigger")
            {
                method.SetCustomAttribute(Attribute<NoAutomaticTriggerAttribute>());
                continue;
            }

            parameter.SetCustomAttribute(
                input.Type switch
                {
                    "queueTrigger" => Attribute<QueueTriggerAttribute>(input.QueueName!),
                    "orchestrationTrigger" => Attribute<OrchestrationTriggerAttribute>(),
                    "activityTrigger" => Attribute<ActivityTriggerAttribute>(),
                    "durableClient" => Attribute<DurableClientAttribute>(),
                    _ => throw new LocalHostException(
                        $"The function {function.Name} has a {input.Type} binding, which the local host does not offer."
                    ),
                }
            );
        }

        return method;
    }

    /// <summary><c>return Target(index, [argument0, argument1, …, cancellation]);</c></summary>
    private static void EmitBody(ILGenerator il, FieldInfo target, int index, int arguments)
    {
        il.Emit(OpCodes.Ldsfld, target);
        il.Emit(OpCodes.Ldc_I4, index);
        il.Emit(OpCodes.Ldc_I4, arguments + 1);
        il.Emit(OpCodes.Newarr, typeof(object));
        for (short i = 0; i <= arguments; i++)
        {
            il.Emit(OpCodes.Dup);
            il.Emit(OpCodes.Ldc_I4, (int)i);
            il.Emit(OpCodes.Ldarg, i);
            if (i == arguments)
            {
                il.Emit(OpCodes.Box, typeof(CancellationToken));
            }

            il.Emit(OpCodes.Stelem_Ref);
        }

        il.Emit(OpCodes.Callvirt, target.FieldType.GetMethod(nameof(Action.Invoke))!);
        il.Emit(OpCodes.Ret);
    }

    private static CustomAttributeBuilder Attribute<T>(params string[] arguments) =>
        new(typeof(T).GetConstructor([.. arguments.Select(_ => typeof(string))])!, arguments);
}
