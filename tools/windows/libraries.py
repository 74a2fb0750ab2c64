"""What the Windows download is built with, in the order of building."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Library:
    package: str  # Debian's source package.
    options: str = ""  # NAME=VALUE for CMake or Meson, separated and quoted as in a shell.
    off: str = ""  # Options to switch off.
    folder: str = "."  # Where its build files are.
    builder: str = "cmake"  # Or "meson", or "plain" for the project in plain_library.


# These are only headers, which are the same for any system. They come from this system's packages.
HEADER_PACKAGES = ["libeigen3-dev", "libnanoflann-dev", "libcli11-dev", "nlohmann-json3-dev", "libfast-float-dev",
                   "libstb-dev", "libtinygltf-dev", "libtinyobjloader-dev", "libutfcpp-dev"]

STATIC = "BUILD_SHARED_LIBS=OFF"
UNUSED_IN_QT = ("network sql dbus xml concurrent printsupport pkg_config tabletevent vulkan zstd icu freetype pdf "
                "textodfwriter textmarkdownwriter tuiotouch direct2d1_1 mdiarea wizard calendarwidget "
                "datetimeedit fontdialog lcdnumber dial columnview datawidgetmapper undoview")

LIBRARIES = [
    Library("zlib", "NAME=z MODULE=zlib SOURCES=*.c HEADERS=zlib.h;zconf.h", builder="plain"),
    Library("libpng1.6", off="PNG_STATIC PNG_EXECUTABLES PNG_TESTS"),
    Library("libjpeg-turbo", off="ENABLE_STATIC"),
    Library("qt6-base", "INPUT_opengl=desktop FEATURE_system_zlib=ON FEATURE_system_png=ON FEATURE_system_jpeg=ON "
            "FEATURE_optimize_size=ON",
            "QT_BUILD_EXAMPLES QT_BUILD_TESTS " + " ".join("FEATURE_" + name for name in UNUSED_IN_QT.split())),
    Library("libwebp", off=" ".join("WEBP_BUILD_" + tool for tool in
                                    "ANIM_UTILS CWEBP DWEBP GIF2WEBP IMG2WEBP VWEBP WEBPINFO WEBPMUX EXTRAS".split())),
    Library("zlib", "NAME=minizip MODULE=minizip HEADER_FOLDER=minizip SOURCES=ioapi.c;unzip.c;zip.c HEADERS=*.h",
            folder="contrib/minizip", builder="plain"),
    Library("libdeflate", "NAME=deflate MODULE=libdeflate SOURCES=lib/*.c;lib/x86/*.c HEADERS=libdeflate.h",
            builder="plain"),
    Library("xxhash", "NAME=xxhash MODULE=libxxhash SOURCES=xxhash.c HEADERS=xxhash.h", builder="plain"),
    Library("libzstd", "NAME=zstd MODULE=libzstd SOURCES=common/*.c;compress/*.c;decompress/*.c HEADERS=*.h "
            "'CMAKE_C_FLAGS_RELEASE=-O2 -DZSTD_DISABLE_ASM'", folder="lib", builder="plain"),
    Library("lcms2", "NAME=lcms2 MODULE=lcms2 SOURCES=src/*.c HEADERS=include/*.h", builder="plain"),
    Library("libpolyclipping", "NAME=polyclipping MODULE=polyclipping SOURCES=clipper.cpp HEADERS=clipper.hpp",
            folder="cpp", builder="plain"),
    # Debian's patches need XML_DTD to have a value, which its CMake files would not give it.
    Library("expat", STATIC + " 'CMAKE_C_FLAGS_RELEASE=-O2 -DXML_DTD=1'",
            "EXPAT_DTD EXPAT_SHARED_LIBS EXPAT_BUILD_TOOLS EXPAT_BUILD_EXAMPLES EXPAT_BUILD_TESTS EXPAT_BUILD_DOCS",
            folder="expat"),
    Library("tiff", off="tiff-tools tiff-tests tiff-contrib tiff-docs cxx jbig lzma"),
    # The programs need only its WebP. Its TIFF is for the tests, which write such files with Qt.
    Library("qt6-imageformats", "FEATURE_system_webp=ON FEATURE_system_tiff=ON CMAKE_FIND_PACKAGE_TARGETS_GLOBAL=ON",
            "QT_BUILD_EXAMPLES QT_BUILD_TESTS"),
    Library("libde265", off="ENABLE_SDL ENABLE_DECODER ENABLE_ENCODER"),
    Library("dav1d", "enable_tools=false enable_tests=false", builder="meson"),
    Library("libheif", off="WITH_EXAMPLES WITH_X265 WITH_AOM_DECODER WITH_AOM_ENCODER WITH_RAV1E WITH_SvtEnc "
            "ENABLE_PLUGIN_LOADING"),
    Library("imath", "IMATH_INSTALL_PKG_CONFIG=ON"),
    Library("openexr", "OPENEXR_INSTALL_PKG_CONFIG=ON",
            "OPENEXR_BUILD_TOOLS OPENEXR_INSTALL_EXAMPLES OPENEXR_INSTALL_TOOLS"),
    Library("draco", STATIC),
    Library("pugixml", STATIC),
    Library("assimp", STATIC + " ASSIMP_BUILD_FBX_IMPORTER=ON ASSIMP_NO_EXPORT=ON",
            "ASSIMP_BUILD_ALL_IMPORTERS_BY_DEFAULT ASSIMP_BUILD_TESTS ASSIMP_BUILD_ZLIB ASSIMP_WARNINGS_AS_ERRORS "
            "ASSIMP_BUILD_ASSIMP_TOOLS"),
    Library("meshoptimizer", STATIC),
    Library("onetbb", off="TBB_TEST TBB_STRICT TBBMALLOC_BUILD TBB_ENABLE_IPO"),
    Library("highway", STATIC, "HWY_ENABLE_CONTRIB HWY_ENABLE_EXAMPLES HWY_ENABLE_TESTS"),
    Library("googletest", STATIC, "BUILD_GMOCK"),
]
