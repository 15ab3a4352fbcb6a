// Linked into the native build on x64. The runtime checks the processor before Main, and aborts with no advice.
#include <cpuid.h>
#include <stdbool.h>
#include <stdio.h>
#include <unistd.h>

static bool has_all(unsigned bits, unsigned wanted) { return (bits & wanted) == wanted; }

static bool system_saves_wide_registers(void)
{
    const unsigned sse_and_avx_state = 6;
    unsigned low, high;
    __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
    return has_all(low, sse_and_avx_state);
}

// Spelt out, since compilers before GCC 12 do not know the level by its name.
static bool is_x86_64_v3(void)
{
    const unsigned v2 = bit_SSE3 | bit_SSSE3 | bit_SSE4_1 | bit_SSE4_2 | bit_POPCNT;
    unsigned a, b, c, d;
    return __get_cpuid(1, &a, &b, &c, &d) && has_all(c, v2 | bit_AVX | bit_FMA | bit_F16C | bit_MOVBE | bit_OSXSAVE)
        && system_saves_wide_registers()
        && __get_cpuid_count(7, 0, &a, &b, &c, &d) && has_all(b, bit_AVX2 | bit_BMI | bit_BMI2)
        && __get_cpuid(0x80000001, &a, &b, &c, &d) && has_all(c, bit_LZCNT);
}

__attribute__((constructor)) static void refuse_an_old_processor(void)
{
    if (!is_x86_64_v3())
    {
        fputs("This is the native build of swpm, which needs a processor with AVX2 and FMA (x86-64-v3).\n"
              "This one lacks them. The cluster build runs here, and gives the same numbers:\n"
              "  dotnet publish src/Swpm.Cli -p:PublishProfile=cluster\n",
              stderr);
        _exit(1);
    }
}
