find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(hwy REQUIRED)
find_package(nanoflann REQUIRED)

solidtex_module(synthesis
    appearance.cpp axis_balance.cpp coherent.cpp coordinate_map.cpp correction.cpp enlarge.cpp feature_map.cpp
    filters.cpp flat.cpp grid.cpp histogram_match.cpp kernels.cpp kernels_plain.cpp match_field.cpp material.cpp
    minimum_cut.cpp normal_map.cpp octaves.cpp optimizer.cpp patch_index.cpp patch_prices.cpp patch_search.cpp
    patchwork.cpp pca.cpp picture_analysis.cpp pixel_growth.cpp quilt.cpp retouch.cpp schedule.cpp sharpen.cpp
    similarity.cpp slice_family.cpp slicing.cpp solid.cpp swatch.cpp swatch_pieces.cpp voting.cpp wang_tiles.cpp
    working_exemplar.cpp)
target_link_libraries(solidtex_synthesis
    PUBLIC solidtex_core
    PRIVATE hwy::hwy $<BUILD_INTERFACE:Eigen3::Eigen> $<BUILD_INTERFACE:nanoflann::nanoflann>)
# Highway includes this file again for each instruction set.
set_source_files_properties(kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
