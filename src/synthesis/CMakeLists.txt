find_package(hwy REQUIRED)

solidtex_module(synthesis)
target_link_libraries(solidtex_synthesis
    PUBLIC solidtex_geometry
    PRIVATE hwy::hwy $<BUILD_INTERFACE:Eigen3::Eigen>)
# Highway includes these files again for each instruction set. Those whose vectors have no fixed size are left out,
# since such vectors cannot be members of a struct.
if(SOLIDTEX_FEW_TARGETS)
    set(unchecked_targets "|HWY_SSSE3|HWY_SSE4|HWY_AVX3|HWY_AVX3_DL")
endif()
set_source_files_properties(matching/kernels.cpp optimize/octaves.cpp optimize/patch_search.cpp optimize/voting.cpp
    PROPERTIES
    COMPILE_DEFINITIONS "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV${unchecked_targets})"
    SKIP_UNITY_BUILD_INCLUSION ON)
