solidtex_module(render)
solidtex_optimise_less(solidtex_render -O2)
target_link_libraries(solidtex_render PUBLIC solidtex_scene Qt6::OpenGL)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    find_package(OpenGL REQUIRED COMPONENTS EGL)
    target_link_libraries(solidtex_render PRIVATE OpenGL::EGL)
endif()

file(GLOB shaders CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/shaders/*.* ${PROJECT_SOURCE_DIR}/shaders/live/adjust.glsl
    ${PROJECT_SOURCE_DIR}/shaders/live/fresh.glsl ${PROJECT_SOURCE_DIR}/shaders/live/coat.glsl)
qt_add_resources(solidtex_render shaders PREFIX / BASE ${PROJECT_SOURCE_DIR} FILES ${shaders})
