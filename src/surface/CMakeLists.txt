find_package(Eigen3 3.4 REQUIRED NO_MODULE)

solidtex_module(surface
    bake.cpp cell_cutting.cpp charts.cpp flatten.cpp packing.cpp polycube.cpp polycube_map.cpp skin.cpp squaring.cpp
    subdivision.cpp texel_owners.cpp tile_layout.cpp tiling.cpp unwrap.cpp voxels.cpp wrapping.cpp)
target_link_libraries(solidtex_surface PUBLIC solidtex_synthesis PRIVATE Eigen3::Eigen)
