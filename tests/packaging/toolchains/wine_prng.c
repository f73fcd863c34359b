/* Rust's standard library imports this function from bcryptprimitives.dll, which Windows 10 has and
 * Debian 12's Wine lacks. */
#include <windows.h>

#include <ntsecapi.h>

__declspec(dllexport) BOOL WINAPI ProcessPrng(BYTE *bytes, SIZE_T len)
{
    return RtlGenRandom(bytes, (ULONG)len);
}
