using RepeatIndex.Input;
using RepeatIndex.PowerShell.Arguments;
using RepeatIndex.Storage;

namespace RepeatIndex.PowerShell.Commands;

/// <summary>
/// What all the commands share: failures become error records with stable ids, and files are written with care.
/// </summary>
public abstract class RepeatIndexCommand : PSCmdlet
{
    private PathResolver? paths;

    private protected RepeatIndexCommand()
    {
    }

    private enum Phase
    {
        Begin,
        Process,
        End,
    }

    private protected PathResolver Paths => paths ??= new PathResolver(SessionState, ThrowIfStopping);

    /// <inheritdoc/>
    protected sealed override void BeginProcessing() => Perform(Phase.Begin);

    /// <inheritdoc/>
    protected sealed override void ProcessRecord() => Perform(Phase.Process);

    /// <inheritdoc/>
    protected sealed override void EndProcessing() => Perform(Phase.End);

    private protected virtual void Begin()
    {
    }

    private protected abstract void Process();

    private protected virtual void End()
    {
    }

    /// <summary>Called after <see cref="End"/>, or before an error ends the command.</summary>
    private protected virtual void Finish()
    {
    }

    private protected bool IsBound(string parameter) => MyInvocation.BoundParameters.ContainsKey(parameter);

    /// <summary>
    /// Refuses now, before any long work, a full path that cannot be written, and tells whether -WhatIf and
    /// -Confirm let it be.
    /// </summary>
    private protected bool ShouldWrite(string path, bool force, string action)
    {
        if (FileKinds.IsSpecial(path))
        {
            throw new RepeatIndexException(
                RepeatIndexError.OutputUnwritable,
                $"Cannot write '{path}': it is a device or a pipe, which saving would replace. Give a file name.",
                path);
        }

        // The check makes a trial file, so under -WhatIf it is run only to refuse an existing one.
        bool wanted = ShouldProcess(path, action);
        if (wanted || (!force && File.Exists(path)))
        {
            AtomicFile.CheckWritable(path, force);
        }

        return wanted;
    }

    private void ThrowIfStopping()
    {
        if (Stopping)
        {
            throw new OperationCanceledException();
        }
    }

    // Only our own exceptions are caught: those that pass through WriteObject are how PowerShell stops a pipeline.
    private void Perform(Phase phase)
    {
        ErrorRecord error;
        try
        {
            switch (phase)
            {
                case Phase.Begin:
                    Begin();
                    break;
                case Phase.Process:
                    Process();
                    break;
                default:
                    End();
                    Finish();
                    break;
            }

            return;
        }
        catch (OperationCanceledException) when (Stopping)
        {
            throw new PipelineStoppedException();
        }
        catch (CommandException exception)
        {
            error = exception.Record;
        }
        catch (RepeatIndexException exception)
        {
            error = Errors.Record(exception);
        }
        catch (OutOfMemoryException exception)
        {
            error = Errors.OutOfMemory(exception);
        }

        Finish();
        ThrowTerminatingError(error);
    }
}
