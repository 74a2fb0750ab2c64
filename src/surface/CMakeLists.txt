find_package(Eigen3 3.4 REQUIRED NO_MODULE)

solidtex_module(surface bake.cpp charts.cpp flatten.cpp packing.cpp texel_owners.cpp unwrap.cpp)
target_link_libraries(solidtex_surface PUBLIC solidtex_core PRIVATE Eigen3::Eigen)
