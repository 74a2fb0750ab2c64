# Everything that Solidtex is built with, from conda-forge. Linux needs three more; see docs/install.md.
name: solidtex
channels:
  - conda-forge
dependencies:
  - cxx-compiler
  - cmake >=3.25
  - make
  - pkg-config
  - qt6-main >=6.4
  - eigen >=3.4
  - libhwy
  - tbb-devel
  - cli11
  - expat
  - nanoflann
  - nlohmann_json
  - tinyobjloader
  - assimp
  - lcms2
  - libheif
  - libjpeg-turbo
  - libpng
  - libtiff
  - openexr
  - minizip
  - zlib
  - libdeflate
  - fast_float
  - zstd
  - xxhash
  - meshoptimizer
  - draco
  - gtest
