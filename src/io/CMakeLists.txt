find_package(EXPAT REQUIRED)

# The part that is installed with the library.
set(library_sources
    file/encodings.cpp file/file_lock.cpp file/input.cpp file/output.cpp file/paths.cpp
    file/system_files.cpp file/system_paths.cpp file/xml.cpp
    graph/graph_xml.cpp volume/adjustment_records.cpp volume/detail_file.cpp volume/material_file.cpp
    volume/solid_texture.cpp
    volume/vol.cpp volume/vol_format.cpp)
solidtex_module(vol ${library_sources} file/file_limits.h)
target_link_libraries(solidtex_vol PUBLIC solidtex_material PRIVATE EXPAT::EXPAT)

if(NOT (SOLIDTEX_PROGRAMS OR SOLIDTEX_TESTS OR SOLIDTEX_FUZZERS))
    return()
endif()

find_package(PkgConfig REQUIRED)
pkg_check_modules(codecs REQUIRED IMPORTED_TARGET GLOBAL libturbojpeg libtiff-4>=4.5 libheif OpenEXR minizip assimp
    libzstd libxxhash libdeflate)
# conda-forge's Little CMS for Windows has no file for pkg-config, and that of its Draco has wrong paths.
find_path(LCMS_FOLDER lcms2.h REQUIRED)
find_library(LCMS_LIBRARY lcms2 REQUIRED)
find_path(DRACO_FOLDER draco/compression/decode.h REQUIRED)
find_library(DRACO_LIBRARY draco REQUIRED)
target_include_directories(PkgConfig::codecs INTERFACE ${LCMS_FOLDER} ${DRACO_FOLDER})
target_link_libraries(PkgConfig::codecs INTERFACE ${LCMS_LIBRARY} ${DRACO_LIBRARY})
find_package(nlohmann_json 3.11 REQUIRED GLOBAL)
find_package(meshoptimizer REQUIRED GLOBAL)
find_package(PNG REQUIRED)
find_package(ZLIB REQUIRED)
find_package(tinyobjloader QUIET)

if(SOLIDTEX_PROGRAMS)
    solidtex_module(qt_pictures qt/qt_image.cpp)
    target_link_libraries(solidtex_qt_pictures PUBLIC solidtex_io Qt6::Gui)
endif()

solidtex_sources(sources ${library_sources} image/stb.cpp qt/qt_image.cpp
    mesh/gltf/gltf_scene.cpp mesh/gltf/gltf_document.h mesh/gltf/gltf_by_assimp.cpp)
solidtex_module(io ${sources})
target_link_libraries(solidtex_io
    PUBLIC solidtex_vol solidtex_scene nlohmann_json::nlohmann_json
    PRIVATE PkgConfig::codecs meshoptimizer::meshoptimizer PNG::PNG ZLIB::ZLIB)

target_compile_definitions(solidtex_io PRIVATE ZLIB_CONST)
# The codecs do the heavy work. Our own loops over pixels are plain ones, and need only their vectors.
solidtex_optimise_less(solidtex_io -O1 -ftree-vectorize)
solidtex_optimise_less(solidtex_vol -O1 -ftree-vectorize)

set(engines ${PROJECT_SOURCE_DIR}/integrations)
file(GLOB templates CONFIGURE_DEPENDS ${engines}/common/* ${engines}/godot/* ${engines}/unity/* ${engines}/unreal/*.*)
solidtex_embed(solidtex_io engine_templates.inc ${templates} ${PROJECT_SOURCE_DIR}/shaders/skin.glsl
    ${engines}/three/dress.js ${engines}/three/material.js ${engines}/three/three.txt)

# Debian ships these three as libraries. Where there is only the header, it is compiled here.
if(TARGET tinyobjloader::tinyobjloader_double)
    target_link_libraries(solidtex_io PRIVATE tinyobjloader::tinyobjloader_double)
else()
    find_path(TINYOBJLOADER_FOLDER tiny_obj_loader.h REQUIRED)
    target_include_directories(solidtex_io SYSTEM PRIVATE ${TINYOBJLOADER_FOLDER})
    set_source_files_properties(mesh/obj.cpp PROPERTIES
        COMPILE_DEFINITIONS "TINYOBJLOADER_IMPLEMENTATION;TINYOBJLOADER_USE_DOUBLE")
endif()

find_path(TINYGLTF_FOLDER tiny_gltf.h)
find_library(TINYGLTF_LIBRARY tinygltf)
solidtex_require_unless(SOLIDTEX_WITHOUT_TINYGLTF TINYGLTF_FOLDER tinygltf)
if(SOLIDTEX_WITHOUT_TINYGLTF)
    target_sources(solidtex_io PRIVATE mesh/gltf/gltf_by_assimp.cpp)
else()
    target_sources(solidtex_io PRIVATE mesh/gltf/gltf_scene.cpp mesh/gltf/gltf_document.h)
    target_include_directories(solidtex_io SYSTEM PRIVATE ${TINYGLTF_FOLDER})
    target_compile_definitions(solidtex_io PUBLIC SOLIDTEX_WITH_TINYGLTF)
    if(TINYGLTF_LIBRARY)
        target_link_libraries(solidtex_io PRIVATE ${TINYGLTF_LIBRARY})
    else()
        set_source_files_properties(mesh/gltf/gltf_scene.cpp PROPERTIES
            COMPILE_DEFINITIONS "TINYGLTF_IMPLEMENTATION;TINYGLTF_NO_STB_IMAGE;TINYGLTF_NO_STB_IMAGE_WRITE")
    endif()
endif()

find_path(STB_FOLDER stb_image.h PATH_SUFFIXES stb)
find_library(STB_LIBRARY stb)
solidtex_require_unless(SOLIDTEX_WITHOUT_STB STB_FOLDER stb)
if(SOLIDTEX_WITHOUT_STB)
    return()
endif()
target_sources(solidtex_io PRIVATE image/stb.cpp)
target_compile_definitions(solidtex_io PUBLIC SOLIDTEX_WITH_STB)
target_include_directories(solidtex_io SYSTEM PRIVATE ${STB_FOLDER})
if(STB_LIBRARY)
    target_link_libraries(solidtex_io PRIVATE ${STB_LIBRARY})
else()
    set_source_files_properties(image/stb.cpp PROPERTIES COMPILE_DEFINITIONS STB_IMAGE_IMPLEMENTATION)
    set_source_files_properties(image/block_compression.cpp PROPERTIES COMPILE_DEFINITIONS STB_DXT_IMPLEMENTATION)
endif()
