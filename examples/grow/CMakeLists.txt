cmake_minimum_required(VERSION 3.25)
project(Grow CXX)

find_package(Solidtex REQUIRED)
add_executable(grow grow.cpp)
target_link_libraries(grow PRIVATE Solidtex::Solidtex)
