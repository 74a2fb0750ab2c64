solidtex_module(material)
target_link_libraries(solidtex_material PUBLIC solidtex_geometry solidtex_procedural solidtex_structures)

file(GLOB live_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/shaders/live/*.glsl ${PROJECT_SOURCE_DIR}/src/structures/*/*.glsl)
solidtex_embed(solidtex_material live_files.inc ${live_files})
