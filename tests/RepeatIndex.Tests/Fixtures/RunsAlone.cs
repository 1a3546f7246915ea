namespace RepeatIndex.Tests.Fixtures;

/// <summary>Tests that read the size of the heap or of the process, which other tests would change.</summary>
[CollectionDefinition(nameof(RunsAlone), DisableParallelization = true)]
public sealed class RunsAlone;
