// MinGW's sqrt() works on the x87 unit and so rounds twice, which now and then gets the last bit wrong. Optimised code
// never calls it, but the linker may take an inline function from a file that is not optimised. This takes its place,
// so that results have the same bytes as on other systems.

#if defined(__MINGW32__) && defined(__x86_64__)

#include <emmintrin.h>

extern "C" double sqrt(double value) {
    return _mm_cvtsd_f64(_mm_sqrt_pd(_mm_set_sd(value)));
}

#endif
