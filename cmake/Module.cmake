# The options that all of the project's own code is compiled with. An UNOPTIMISED target cannot use the precompiled header.
function(solidtex_compile_options target)
    if(WIN32)
        target_compile_definitions(${target} PRIVATE NOMINMAX WIN32_LEAN_AND_MEAN _CRT_SECURE_NO_WARNINGS _CRT_NONSTDC_NO_WARNINGS)
    endif()
    if(MSVC)
        # 4068 is about GCC's pragmas, and 4324 about the padding that alignas asks for.
        target_compile_options(${target} PRIVATE /W4 /wd4068 /wd4324 /bigobj /utf-8 /fp:precise $<$<BOOL:${SOLIDTEX_WERROR}>:/WX>)
        return()
    endif()
    # Fused multiply-add would make the bytes of a solid depend on the processor.
    # Clang's -Wconversion includes -Wsign-conversion, which GCC's leaves out for C++.
    target_compile_options(${target} PRIVATE -ffp-contract=off -fno-math-errno
        -Wall -Wextra -Wconversion -Wno-sign-conversion $<$<BOOL:${SOLIDTEX_WERROR}>:-Werror>)
    # Position-independent code otherwise calls its own functions as if another library might replace them, and inlines none.
    if(UNIX AND NOT APPLE)
        target_compile_options(${target} PRIVATE -fno-semantic-interposition)
    endif()
    # GCC 12 sees overlaps in std::string's own code that are not there (its bug 105329).
    if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
        target_compile_options(${target} PRIVATE -Wno-restrict -Wno-stringop-overflow)
    endif()
    # GCC otherwise spends a tenth of its time collecting its own garbage.
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=786432>)
    # The precompiled header serves only code with these same flags, which Qt and some codecs would add to a few targets.
    target_compile_options(${target} PRIVATE "$<$<NOT:$<PLATFORM_ID:Windows>>:-fPIC;-pthread>")
    if(TARGET solidtex_precompiled AND NOT target STREQUAL solidtex_precompiled AND NOT "UNOPTIMISED" IN_LIST ARGN)
        target_precompile_headers(${target} REUSE_FROM solidtex_precompiled)
    endif()
    if(SOLIDTEX_SANITIZE)
        # The instrumentation misleads this warning of GCC's. The release build still has it.
        target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
        target_compile_options(${target} PRIVATE
            -fsanitize=${SOLIDTEX_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
        target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS SOLIDTEX_SANITIZED)
        target_link_options(${target} PUBLIC -fsanitize=${SOLIDTEX_SANITIZE})
    endif()
endfunction()

# On Windows, a program carries its icon, its version and its manifest.
function(solidtex_add_resources target)
    if(NOT WIN32)
        return()
    endif()
    configure_file(${PROJECT_SOURCE_DIR}/resources/solidtex.rc.in ${PROJECT_BINARY_DIR}/solidtex.rc @ONLY)
    # It is a library of its own, since the program's compile options are not for the resource compiler.
    if(NOT TARGET solidtex_resources)
        add_library(solidtex_resources OBJECT ${PROJECT_BINARY_DIR}/solidtex.rc)
        set_target_properties(solidtex_resources PROPERTIES LINKER_LANGUAGE CXX)
    endif()
    target_link_libraries(${target} PRIVATE solidtex_resources)
    target_link_options(${target} PRIVATE $<$<CXX_COMPILER_ID:MSVC>:/MANIFEST:NO>)
endfunction()

# A build must ask to do without a library, since it then does less. `folder` is the variable that holds its header's.
function(solidtex_require_unless option folder what)
    if(NOT ${option} AND NOT ${folder})
        message(FATAL_ERROR "${what} was not found. Give its header's folder as -D${folder}=, or build with -D${option}=ON.")
    endif()
endfunction()

# For code that holds no inner loop, where optimising further would only lengthen the first build.
function(solidtex_optimise_less target)
    # The sanitizers' builds are at -O1 already, and at -O2 GCC 12 itself crashes on some instrumented code.
    if(SOLIDTEX_SANITIZE AND "-O2" IN_LIST ARGN)
        return()
    endif()
    target_compile_options(${target} PRIVATE "$<$<AND:$<CONFIG:Release>,$<NOT:$<CXX_COMPILER_ID:MSVC>>>:${ARGN}>")
endfunction()

# Only GCC is known to share one precompiled header among targets whose other flags differ, and not on Windows.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND NOT WIN32 AND NOT CMAKE_DISABLE_PRECOMPILE_HEADERS)
    file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/precompiled.cpp CONTENT "")
    add_library(solidtex_precompiled OBJECT ${PROJECT_BINARY_DIR}/precompiled.cpp)
    solidtex_compile_options(solidtex_precompiled)
    target_precompile_headers(solidtex_precompiled PRIVATE ${CMAKE_CURRENT_LIST_DIR}/precompiled.h)
endif()

# The sources in this folder and below it, without the ones that are named.
function(solidtex_sources result)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
    list(REMOVE_ITEM sources "" ${ARGN})
    set(${result} ${sources} PARENT_SCOPE)
endfunction()

# A static library, solidtex_<name>, of the given sources, or else of all that this folder has. Includes name their room
# from src, as in "synthesis/optimize/voting.h"; Layers.cmake checks that they follow the link lines.
function(solidtex_module name)
    set(target solidtex_${name})
    set(sources ${ARGN})
    if(NOT sources)
        solidtex_sources(sources)
    endif()
    add_library(${target} STATIC ${sources})
    target_include_directories(${target} PUBLIC
        $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>
        $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
        $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
    set_property(GLOBAL APPEND PROPERTY solidtex_targets ${target})
    target_compile_features(${target} PUBLIC cxx_std_20)
    solidtex_compile_options(${target})
endfunction()
