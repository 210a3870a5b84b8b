using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SellingInteractive.Numbers;

/// <summary>
/// Allocates long columns. On Linux it asks for huge pages, since faulting a column in 4 KB at a time can cost as much as parsing its
/// numbers.
/// </summary>
internal static class LargeArray
{
    private const int HugePage = 2 << 20;
    private const int AdviseHugePages = 14;

    public static T[] Uninitialized<T>(int length)
        where T : unmanaged
    {
        var array = GC.AllocateUninitializedArray<T>(length);
        var bytes = (long)length * Unsafe.SizeOf<T>();
        if (bytes > HugePage && OperatingSystem.IsLinux())
        {
            Advise(array, (nint)bytes);
        }

        return array;
    }

    /// <summary>A long array is rounded up, so that its last cells fall on a huge page too.</summary>
    public static T[] AtLeast<T>(int length)
        where T : unmanaged
    {
        var perPage = HugePage / Unsafe.SizeOf<T>();
        return Uninitialized<T>(length <= perPage ? length : (int)Math.Min(((length / perPage) + 1L) * perPage, Array.MaxLength));
    }

    // Only a hint, which changes no content, so failing to give it is no fault.
    private static void Advise(Array array, nint bytes)
    {
        var pin = GCHandle.Alloc(array, GCHandleType.Pinned);
        try
        {
            var start = pin.AddrOfPinnedObject();
            var intoPage = start & (Environment.SystemPageSize - 1);
            _ = AdviseMemory(start - intoPage, bytes + intoPage, AdviseHugePages);
        }
        catch (TypeLoadException) { }
        finally
        {
            pin.Free();
        }
    }

    [DllImport("libc", EntryPoint = "madvise")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int AdviseMemory(nint start, nint length, int advice);
}
