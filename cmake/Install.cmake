include(CMakePackageConfigHelpers)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME library)

# The library: the modules that it takes to grow, save and load a solid, behind one target.
add_library(Solidtex INTERFACE)
add_library(Solidtex::Solidtex ALIAS Solidtex)
target_link_libraries(Solidtex INTERFACE solidtex_synthesis solidtex_vol)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/Solidtex)
install(TARGETS Solidtex solidtex_core solidtex_geometry solidtex_synthesis solidtex_structures solidtex_procedural
    solidtex_material solidtex_vol EXPORT SolidtexTargets)
install(EXPORT SolidtexTargets NAMESPACE Solidtex:: DESTINATION ${package_dir})
write_basic_package_version_file(SolidtexConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/SolidtexConfig.cmake ${PROJECT_BINARY_DIR}/SolidtexConfigVersion.cmake DESTINATION ${package_dir})
install(DIRECTORY include/ TYPE INCLUDE)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/solidtex RENAME copyright)

if(NOT SOLIDTEX_PROGRAMS)
    return()
endif()

# The download takes only this component.
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME programs)
install(TARGETS solidtex)
install(FILES ${addon_zip} DESTINATION ${CMAKE_INSTALL_DATADIR}/solidtex)
install(DIRECTORY samples DESTINATION ${CMAKE_INSTALL_DATADIR}/solidtex)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/solidtex)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/solidtex)

if(SOLIDTEX_WINDOW)
    install(TARGETS solidtex-gui)
endif()
if(WIN32)
    return()
endif()

# The program describes its own flags, so these cannot fall out of date.
install(CODE "
    execute_process(COMMAND \"$<TARGET_FILE:solidtex>\" --print-manual-page
        OUTPUT_FILE \"${PROJECT_BINARY_DIR}/solidtex.1\" COMMAND_ERROR_IS_FATAL ANY)
    execute_process(COMMAND \"$<TARGET_FILE:solidtex>\" --print-bash-completion
        OUTPUT_FILE \"${PROJECT_BINARY_DIR}/solidtex.bash\" COMMAND_ERROR_IS_FATAL ANY)")
install(FILES ${PROJECT_BINARY_DIR}/solidtex.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_BINARY_DIR}/solidtex.bash
    DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME solidtex)

if(SOLIDTEX_WINDOW)
    install(FILES ${PROJECT_BINARY_DIR}/solidtex.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 RENAME solidtex-gui.1)
    install(FILES resources/solidtex.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
    install(FILES resources/solidtex.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages)
    install(FILES resources/solidtex.png DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/256x256/apps)
endif()

set(CPACK_PACKAGE_NAME solidtex)
set(CPACK_PACKAGE_CONTACT "The Solidtex developers")
set(CPACK_PACKAGE_DESCRIPTION
    "Grows a volume texture that is sharp on any cut, shows it on a model,\nand bakes or exports it for Blender and game engines.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Plugins are loaded at run time, so the scan of the programs cannot find them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, qt6-image-formats-plugins, qt6-wayland")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libexpat1-dev, libhwy-dev, libtbb-dev")
include(CPack)
