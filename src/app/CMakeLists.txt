find_package(Qt6 REQUIRED COMPONENTS Widgets OpenGLWidgets)

file(GLOB forms CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/ui/*.ui)
qt_wrap_ui(form_headers ${forms})
add_custom_target(solidtex_forms DEPENDS ${form_headers})
solidtex_sources(sources main.cpp)
solidtex_module(app ${sources})
solidtex_optimise_less(solidtex_app -Og)
add_dependencies(solidtex_app solidtex_forms)
set_target_properties(solidtex_app PROPERTIES AUTOMOC ON)
target_include_directories(solidtex_app SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(solidtex_app PUBLIC solidtex_qt_pictures solidtex_render Qt6::Widgets Qt6::OpenGLWidgets)

# The samples and the manual lie at the same place beside the program in the build tree as when it is installed.
file(RELATIVE_PATH data_from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR})
file(GLOB samples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/samples/*)
file(COPY ${samples} DESTINATION ${PROJECT_BINARY_DIR}/bin/${data_from_program}/solidtex/samples)
file(COPY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/README.md
    DESTINATION ${PROJECT_BINARY_DIR}/bin/${data_from_program}/doc/solidtex)
target_compile_definitions(solidtex_app
    PUBLIC SOLIDTEX_VERSION="${PROJECT_VERSION}"
    PRIVATE SOLIDTEX_DATA_FROM_PROGRAM="${data_from_program}")

add_executable(solidtex-gui WIN32 main.cpp)
solidtex_compile_options(solidtex-gui)
solidtex_add_resources(solidtex-gui)
solidtex_optimise_less(solidtex-gui -Og)
target_link_libraries(solidtex-gui PRIVATE solidtex_app)
qt_add_resources(solidtex-gui icon PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources
    FILES ${PROJECT_SOURCE_DIR}/resources/solidtex.png)
