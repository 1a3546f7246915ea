using System.Text;

namespace RepeatIndex.Input.Text;

/// <summary>Decodes what is not valid as U+FFFD, and notes that it did, since valid text may hold U+FFFD too.</summary>
internal sealed class NotingFallback : DecoderFallback
{
    /// <summary>Where the first invalid bytes were in the piece being decoded; null while there were none.</summary>
    public int? FirstIndex { get; private set; }

    public override int MaxCharCount => 1;

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer(this);

    private sealed class Buffer(NotingFallback owner) : DecoderFallbackBuffer
    {
        private int remaining;

        public override int Remaining => remaining;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            owner.FirstIndex ??= index;
            remaining = 1;
            return true;
        }

        public override char GetNextChar()
        {
            char next = remaining > 0 ? '\uFFFD' : '\0';
            remaining = 0;
            return next;
        }

        public override bool MovePrevious()
        {
            bool canMove = remaining == 0;
            remaining = 1;
            return canMove;
        }
    }
}
