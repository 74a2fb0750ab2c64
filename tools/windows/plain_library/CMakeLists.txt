# Builds a library that has no CMake files of its own as a static one. SOURCES and HEADERS are patterns within FOLDER.
cmake_minimum_required(VERSION 3.25)
project(PlainLibrary C CXX)

list(TRANSFORM SOURCES PREPEND ${FOLDER}/)
list(TRANSFORM HEADERS PREPEND ${FOLDER}/)
file(GLOB sources ${SOURCES})
file(GLOB headers ${HEADERS})
add_library(${NAME} STATIC ${sources})
target_include_directories(${NAME} PRIVATE ${FOLDER} ${FOLDER}/include ${CMAKE_INSTALL_PREFIX}/include)
install(TARGETS ${NAME})
install(FILES ${headers} DESTINATION include/${HEADER_FOLDER})
file(CONFIGURE OUTPUT ${MODULE}.pc CONTENT "Name: ${NAME}\nDescription: ${NAME}\nVersion: 1
Cflags: -I${CMAKE_INSTALL_PREFIX}/include/${HEADER_FOLDER}\nLibs: -L${CMAKE_INSTALL_PREFIX}/lib -l${NAME}\n")
install(FILES ${PROJECT_BINARY_DIR}/${MODULE}.pc DESTINATION lib/pkgconfig)
