# Wine shows this system's files as a drive.
if(CMAKE_CROSSCOMPILING_EMULATOR MATCHES "wine$")
    set(drive Z:)
endif()

if(SOLIDTEX_TESTS OR SOLIDTEX_BENCHMARKS)
    add_library(test_support STATIC support/likeness.cpp support/specimens.cpp)
    solidtex_compile_options(test_support)
    target_include_directories(test_support PUBLIC .)
    target_compile_definitions(test_support PUBLIC SOLIDTEX_SOURCE_DIR="${drive}${PROJECT_SOURCE_DIR}")
    target_link_libraries(test_support PUBLIC solidtex_structures)
endif()

if(SOLIDTEX_BENCHMARKS)
    find_package(benchmark REQUIRED)
    add_executable(solidtex-bench bench/benchmarks.cpp bench/live_benchmarks.cpp bench/model_benchmarks.cpp
        bench/operation_count.cpp bench/shader_benchmarks.cpp bench/timing.cpp)
    solidtex_compile_options(solidtex-bench)
    target_link_libraries(solidtex-bench PRIVATE test_support solidtex_io solidtex_render benchmark::benchmark)
endif()

# One program holds all the fuzzers. Where it is not run it is still compiled, so that it does not rot.
if(SOLIDTEX_FUZZERS)
    add_executable(solidtex-fuzz fuzz/fuzzers.cpp)
    target_link_options(solidtex-fuzz PRIVATE -fsanitize=fuzzer)
elseif(SOLIDTEX_TESTS)
    add_library(solidtex-fuzz OBJECT fuzz/fuzzers.cpp)
endif()
if(TARGET solidtex-fuzz)
    solidtex_compile_options(solidtex-fuzz)
    target_include_directories(solidtex-fuzz PRIVATE .)
    target_link_libraries(solidtex-fuzz PRIVATE solidtex_io)
endif()

if(NOT SOLIDTEX_TESTS)
    return()
endif()

find_package(GTest REQUIRED)
include(GoogleTest)

function(solidtex_test target)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
    add_executable(${target} ${arg_SOURCES})
    solidtex_compile_options(${target} UNOPTIMISED)
    # Optimising the tests themselves would take longer than running them.
    target_compile_options(${target} PRIVATE $<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-O0>)
    target_link_libraries(${target} PRIVATE test_support GTest::gtest_main ${arg_LIBRARIES})
    gtest_discover_tests(${target} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
        PROPERTIES LABELS ${target})
endfunction()

function(solidtex_tests_in result)
    list(TRANSFORM ARGN APPEND /*_test.cpp)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${ARGN})
    set(${result} ${sources} PARENT_SCOPE)
endfunction()

solidtex_tests_in(sources core geometry synthesis structures procedural material surface shaping scene io)
set(with_qt io/image/image_file_test.cpp)
list(REMOVE_ITEM sources ${with_qt} synthesis/quality_test.cpp)
solidtex_test(library-tests SOURCES ${sources} pinned_results_test.cpp 
    LIBRARIES solidtex_io PkgConfig::codecs meshoptimizer::meshoptimizer)

if(NOT SOLIDTEX_PROGRAMS)
    return()
endif()

# Qt writes the pictures that these tests read.
target_sources(library-tests PRIVATE ${with_qt})
target_link_libraries(library-tests PRIVATE solidtex_qt_pictures)

solidtex_tests_in(sources cli render)
solidtex_test(program-tests SOURCES ${sources} synthesis/quality_test.cpp LIBRARIES solidtex_qt_pictures solidtex_render)
target_compile_definitions(program-tests PRIVATE SOLIDTEX_PROGRAM="${drive}$<TARGET_FILE:solidtex>")
add_dependencies(program-tests solidtex)

if(SOLIDTEX_WINDOW)
    find_package(Qt6 REQUIRED COMPONENTS Test Widgets OpenGLWidgets)
    solidtex_tests_in(sources app)
    solidtex_test(window-tests SOURCES ${sources} support/window_test.cpp LIBRARIES solidtex_app Qt6::Test)
    target_compile_definitions(window-tests PRIVATE SOLIDTEX_WINDOW_PROGRAM="${drive}$<TARGET_FILE:solidtex-gui>")
    add_dependencies(window-tests solidtex-gui)
endif()

# The rest runs this system's own CMake and Blender on the programs.
if(CMAKE_CROSSCOMPILING)
    return()
endif()

if(NOT SOLIDTEX_SANITIZE)
    add_test(NAME Install.TheProgramAndTheLibraryWorkFromAMovedCopy
        COMMAND ${CMAKE_COMMAND} -DBUILD=${PROJECT_BINARY_DIR} -DSOURCE=${PROJECT_SOURCE_DIR}
            -P ${CMAKE_CURRENT_SOURCE_DIR}/install/installed_copy.cmake)
endif()

find_program(BLENDER blender)
if(NOT BLENDER)
    message(WARNING "Blender was not found, so its add-on is not tested.")
elseif(NOT SOLIDTEX_SANITIZE)
    foreach(case LiveSolid SharpSolid SharpBake Slots Export Breaking Wearing Finishes)
        add_test(NAME Blender.${case}
            COMMAND ${BLENDER} --background --factory-startup --python-exit-code 1
                --python ${CMAKE_CURRENT_SOURCE_DIR}/blender/addon_test.py -- ${addon_zip} $<TARGET_FILE:solidtex> ${case})
        set_tests_properties(Blender.${case} PROPERTIES
            ENVIRONMENT "BLENDER_USER_SCRIPTS=${CMAKE_CURRENT_BINARY_DIR}/blender-${case};PYTHONDONTWRITEBYTECODE=1")
    endforeach()
endif()

# Compiled here as well, so that the examples are held to the same warnings and lint as the rest.
foreach(example grow cut_ball)
    add_library(example_${example} OBJECT ${PROJECT_SOURCE_DIR}/examples/${example}/${example}.cpp)
    solidtex_compile_options(example_${example})
    target_link_libraries(example_${example} PRIVATE solidtex_core)
endforeach()

# Draws the project's own samples; see samples/README.md.
add_executable(draw-samples ${PROJECT_SOURCE_DIR}/tools/draw_samples.cpp)
solidtex_compile_options(draw-samples)
target_link_libraries(draw-samples PRIVATE solidtex_io)
