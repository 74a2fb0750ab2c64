solidtex_module(procedural
    automaton_blocks.cpp block.cpp canvas.cpp catalogue.cpp colour_blocks.cpp convolution.cpp drawing_blocks.cpp
    evaluation.cpp faults.cpp field.cpp file_blocks.cpp filter_blocks.cpp grammar.cpp graph.cpp graph_render.cpp
    light_blocks.cpp mixing_blocks.cpp mosaic.cpp noise.cpp noise_blocks.cpp pattern_blocks.cpp ramp.cpp spots.cpp
    substrate.cpp turtle.cpp voronoi.cpp warp_blocks.cpp)
target_link_libraries(solidtex_procedural PUBLIC solidtex_core)
