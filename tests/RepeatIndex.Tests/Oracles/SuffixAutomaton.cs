namespace RepeatIndex.Tests.Oracles;

/// <summary>The textbook suffix automaton, for texts too long for <see cref="Definitions"/>. Its branching states are the maximal repeats.</summary>
internal sealed class SuffixAutomaton
{
    private readonly NaiveText text;
    private readonly List<State> states = [new State()];

    public SuffixAutomaton(NaiveText text)
    {
        this.text = text;
        State last = states[0];
        foreach (int symbol in text.Symbols)
        {
            State from = last;
            states.Add(last = new State { Length = from.Length + 1, FirstEnd = from.Length + 1, Link = states[0] });
            while (from is not null && from.Next.TryAdd(symbol, last))
            {
                from = from.Link;
            }

            if (from is not null && (last.Link = from.Next[symbol]) is var next && next.Length > from.Length + 1)
            {
                states.Add(next.Link = last.Link = new State { Length = from.Length + 1, FirstEnd = next.FirstEnd, Link = next.Link, Next = new(next.Next) });
                for (; from is not null && from.Next[symbol] == next; from = from.Link)
                {
                    from.Next[symbol] = last.Link;
                }
            }
        }
    }

    public long MaximalRepeats => states.Skip(1).Count(state => state.Next.Count > 1);

    public long RightExtensions => states.Where(state => state.Length == 0 || state.Next.Count > 1).Sum(state => state.Next.Count);

    public long Factors()
    {
        long factors = 0;
        for (int start = 0, end; start < text.Length; start = Math.Max(end, start + 1), factors++)
        {
            State state = states[0];
            for (end = start; (state = state.Next[text.Symbols[end]]).FirstEnd <= end;)
            {
                end++;
            }
        }

        return factors;
    }

    public double Delta()
    {
        long[] changes = new long[text.Length + 2];
        foreach (State state in states.Skip(1).Where(state => text.Symbols[state.FirstEnd - 1] >= 0))
        {
            changes[state.Link.Length + 1]++;
            changes[Math.Clamp(text.Places[state.FirstEnd].Offset, state.Link.Length, state.Length) + 1]--;
        }

        long substrings = 0;
        return changes.Select((change, length) => (double)(substrings += change) / Math.Max(1, length)).Max();
    }

    private sealed class State
    {
        public int Length { get; init; }

        public int FirstEnd { get; init; }

        public State Link { get; set; }

        public Dictionary<int, State> Next { get; init; } = [];
    }
}
