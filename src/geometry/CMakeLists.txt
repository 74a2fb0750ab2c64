find_package(nanoflann REQUIRED)

# Cutting is a module of its own, so that the installed library does not need Clipper.
file(GLOB cutting CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} cut/*)
solidtex_sources(sources ${cutting})
solidtex_module(geometry ${sources})
target_link_libraries(solidtex_geometry PUBLIC solidtex_core
    PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen> $<BUILD_INTERFACE:nanoflann::nanoflann>)

solidtex_module(cut ${cutting})
target_link_libraries(solidtex_cut PUBLIC solidtex_geometry)
# The library alone cuts nothing.
if(NOT SOLIDTEX_WITHOUT_CLIPPER AND (SOLIDTEX_PROGRAMS OR SOLIDTEX_TESTS OR SOLIDTEX_FUZZERS))
    find_path(CLIPPER_FOLDER clipper.hpp PATH_SUFFIXES polyclipping)
    solidtex_require_unless(SOLIDTEX_WITHOUT_CLIPPER CLIPPER_FOLDER "Clipper 6")
    find_library(CLIPPER_LIBRARY polyclipping REQUIRED)
    target_include_directories(solidtex_cut SYSTEM PRIVATE ${CLIPPER_FOLDER})
    target_link_libraries(solidtex_cut PRIVATE ${CLIPPER_LIBRARY})
    target_compile_definitions(solidtex_cut PUBLIC SOLIDTEX_WITH_CLIPPER)
endif()
