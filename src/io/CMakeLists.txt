# The part that is installed with the library, and needs no Qt.
solidtex_module(vol input.cpp output.cpp paths.cpp vol.cpp vol_format.cpp)
target_link_libraries(solidtex_vol PUBLIC solidtex_core)

if(NOT SOLIDTEX_PROGRAMS)
    return()
endif()

find_package(PkgConfig REQUIRED)
pkg_check_modules(codecs REQUIRED IMPORTED_TARGET GLOBAL stb lcms2 libturbojpeg)
find_package(PNG REQUIRED)
find_package(ZLIB REQUIRED)
find_package(tinyobjloader REQUIRED)

solidtex_module(io
    colour_profile.cpp dds.cpp flat_file.cpp glb.cpp graph_file.cpp graph_xml.cpp image_decoders.cpp image_file.cpp
    image_metadata.cpp inflate.cpp ktx2.cpp model_file.cpp nrrd.cpp obj.cpp obj_statements.cpp qt_image.cpp recipe.cpp
    slice_pictures.cpp solid_file.cpp text_lines.cpp)
target_link_libraries(solidtex_io
    PUBLIC solidtex_vol solidtex_procedural solidtex_surface solidtex_synthesis Qt6::Gui
    PRIVATE PkgConfig::codecs PNG::PNG ZLIB::ZLIB tinyobjloader::tinyobjloader_double)
