namespace RepeatIndex.Input.Archives;

/// <summary>Passes a tar archive on to TarReader, and checks the headers' checksums, which that does not.</summary>
internal sealed class TarHeaders(Stream archive) : ForwardStream
{
    private const int BlockLength = 512;

    private bool isLastBlockHeader;

    public override long Position => archive.Position;

    private static Range Checksum => 148..156;

    /// <summary>Whether bytes start with a block that sums to its checksum, as unsigned bytes or as signed.</summary>
    public static bool StartsWithOne(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < BlockLength)
        {
            return false;
        }

        int stated = 0;
        int sum = 0;
        foreach (byte value in bytes[Checksum])
        {
            sum += ' ' - value;
            if (value is >= (byte)'0' and <= (byte)'7')
            {
                stated = (8 * stated) + (value - '0');
            }
            else if (value is not (0 or (byte)' '))
            {
                return false;
            }
        }

        int highBytes = 0;
        foreach (byte value in bytes[..BlockLength])
        {
            sum += value;
            highBytes += value >> 7;
        }

        return stated == sum || stated == sum - (256 * highBytes);
    }

    public override int Read(Span<byte> buffer)
    {
        int count = archive.Read(buffer);
        isLastBlockHeader = count == BlockLength && StartsWithOne(buffer);
        return count;
    }

    /// <summary>Throws unless what was read last is a sound header.</summary>
    public void CheckLast()
    {
        if (!isLastBlockHeader)
        {
            throw new InvalidDataException("a header fails its checksum");
        }
    }
}
