# Compiles for 64-bit Windows with Debian's mingw-w64. WINDOWS_PREFIX in the environment is where the libraries are.
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR x86_64)
set(CMAKE_C_COMPILER x86_64-w64-mingw32-gcc-posix)
set(CMAKE_CXX_COMPILER x86_64-w64-mingw32-g++-posix)
set(CMAKE_RC_COMPILER x86_64-w64-mingw32-windres)

# Windows aligns the stack to only 16 bytes, while GCC spills AVX registers as if it were 32 (its bug 54412). The
# assembler can turn each such move into one that needs no alignment, and is as fast.
set(CMAKE_C_FLAGS_INIT -Wa,-muse-unaligned-vector-move)
# GCC notes which registers an inline function changes, and lets its callers keep values in the others. But the linker
# may take another file's copy of the function, which changes more, and the program crashes. -fno-ipa-ra prevents that.
# -mbig-obj lifts the limit on the sections of an object file, which a module that is compiled as one unit exceeds.
set(CMAKE_CXX_FLAGS_INIT "${CMAKE_C_FLAGS_INIT} -Wa,-mbig-obj -fno-ipa-ra")

set(CMAKE_FIND_ROOT_PATH $ENV{WINDOWS_PREFIX} /usr/x86_64-w64-mingw32)
set(CMAKE_PREFIX_PATH $ENV{WINDOWS_PREFIX})
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_PACKAGE ONLY)
set(ENV{PKG_CONFIG_LIBDIR} $ENV{WINDOWS_PREFIX}/lib/pkgconfig)

# Qt's code generators are this system's own.
set(QT_HOST_PATH /usr CACHE PATH "")
set(QT_HOST_PATH_CMAKE_DIR /usr/lib/x86_64-linux-gnu/cmake CACHE PATH "")
