find_package(CLI11 REQUIRED)

solidtex_sources(sources)
add_executable(solidtex ${sources})
solidtex_compile_options(solidtex)
solidtex_optimise_less(solidtex -Og)
set_property(GLOBAL APPEND PROPERTY solidtex_targets solidtex)
target_compile_definitions(solidtex PRIVATE SOLIDTEX_VERSION="${PROJECT_VERSION}")
target_link_libraries(solidtex PRIVATE solidtex_qt_pictures solidtex_render CLI11::CLI11)
