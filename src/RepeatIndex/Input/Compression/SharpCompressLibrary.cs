using System.Reflection;
using System.Runtime.Loader;

namespace RepeatIndex.Input.Compression;

/// <summary>
/// The decompressors that .NET lacks. SharpCompress is embedded in this assembly and loaded on first use into a
/// context of its own, so that no other copy in the process, of whatever version, meets it.
/// </summary>
internal static class SharpCompressLibrary
{
    /// <summary>The largest that xz and 7-Zip write.</summary>
    public const long LargestXzDictionary = 1536L << 20;

    private const BindingFlags Unwrapped =
        BindingFlags.DoNotWrapExceptions | BindingFlags.OptionalParamBinding | BindingFlags.Public;

    private static readonly Lazy<Assembly> Library = new(Load);

    public static Stream OpenXz(Stream bytes) => Construct("Xz.XZStream", bytes);

    public static Stream OpenZstd(Stream bytes)
    {
        // Repetitive collections are what zstd --long=31 is for, and the default refuses windows of over 2^27 bytes.
        const int LargestWindowLog = 31;
        Stream zstd = Construct("ZStandard.DecompressionStream", bytes);
        object parameter = Enum.Parse(Find("ZStandard.Unsafe.ZSTD_dParameter"), "ZSTD_d_windowLogMax");
        zstd.GetType().GetMethod("SetParameter")!.Invoke(
            zstd, [parameter, Environment.Is64BitProcess ? LargestWindowLog : LargestWindowLog - 1]);
        return zstd;
    }

    public static Stream OpenBzip2(Stream bytes)
    {
        object decompress = Enum.Parse(Find("CompressionMode"), "Decompress");
        const bool Concatenated = false;
        return (Stream)Find("BZip2.BZip2Stream").InvokeMember(
            "Create",
            Unwrapped | BindingFlags.Static | BindingFlags.InvokeMethod,
            null,
            null,
            [bytes, decompress, Concatenated],
            null)!;
    }

    private static Stream Construct(string type, Stream bytes) =>
        (Stream)Activator.CreateInstance(
            Find(type), Unwrapped | BindingFlags.Instance | BindingFlags.CreateInstance, null, [bytes], null)!;

    private static Type Find(string type) =>
        Library.Value.GetType("SharpCompress.Compressors." + type, throwOnError: true)!;

    private static Assembly Load()
    {
        using Stream image = typeof(SharpCompressLibrary).Assembly.GetManifestResourceStream("SharpCompress.dll")!;
        Assembly library = new AssemblyLoadContext("RepeatIndex.SharpCompress").LoadFromStream(image);

        // The limits are static, but this copy of them is ours alone.
        Type limits = library.GetType("SharpCompress.Common.DictionarySizeLimits", throwOnError: true)!;
        limits.GetProperty("Lzma2")!.SetValue(null, LargestXzDictionary);
        return library;
    }
}
