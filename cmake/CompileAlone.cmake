# Lists, in BUILD/commands.txt, a command for each source and for each header that has no source. The commands only
# check the syntax, and are the proof that no file leans on what the unity build happens to put before it.
#
# Parsing the libraries' headers for each file would take many minutes, so they are precompiled, by the commands in
# BUILD/precompile.txt. With ONLY, a list of files, just those are checked, and nothing is precompiled: that also
# finds a missing header of a library.

cmake_minimum_required(VERSION 3.25)

cmake_path(GET CMAKE_CURRENT_LIST_DIR PARENT_PATH root)
file(GLOB_RECURSE headers ${root}/include/*.h ${root}/src/*.h ${root}/tests/*.h)
file(READ ${BUILD}/compile_commands.json database)
string(REGEX MATCHALL "\"command\": \"[^\n]*\"," entries "${database}")

set(commands "")
function(add_command flags file)
    if(NOT DEFINED ONLY AND flags MATCHES "QT_WIDGETS_LIB")
        string(APPEND flags " -include-pch window.pch")
    elseif(NOT DEFINED ONLY)
        string(APPEND flags " -include-pch library.pch")
    elseif(NOT file IN_LIST ONLY)
        return()
    endif()
    set(commands "${commands}${flags} -fsyntax-only -x c++ '${file}'\n" PARENT_SCOPE)
endfunction()

foreach(entry IN LISTS entries)
    string(REGEX REPLACE ",$" "" entry "${entry}")
    string(JSON command GET "{${entry}}" command)
    string(REGEX REPLACE " -O[0-3sg]| -fPI[CE]" "" command "${command}")
    if(command MATCHES "qrc_|mocs_compilation|_init\\." OR NOT command MATCHES "^(.*) -o [^ ]+ -c \"?([^\"]*)\"?$")
        continue()
    endif()
    set(flags "${CMAKE_MATCH_1} -fPIC -pthread -w")
    set(file "${CMAKE_MATCH_2}")
    add_command("${flags}" "${file}")
    # The window's tests can include anything, and the core nothing.
    if(file MATCHES "/support/window_test\\.cpp$")
        set(window_flags "${flags} -DSOLIDTEX_PROGRAM=nullptr")
    elseif(file MATCHES "/src/core/text\\.cpp$")
        set(library_flags "${flags}")
    endif()
endforeach()

foreach(header IN LISTS headers)
    string(REGEX REPLACE "\\.h$" ".cpp" source ${header})
    if(NOT EXISTS ${source} OR DEFINED ONLY)
        add_command("${window_flags}" ${header})
    endif()
endforeach()
file(WRITE ${BUILD}/commands.txt "${commands}")

set(library algorithm array atomic chrono cmath filesystem fstream functional map memory numeric optional random regex
    set span string variant vector gtest/gtest.h nlohmann/json.hpp)
set(window ${library} QtWidgets QtOpenGL QTest)
file(REMOVE ${BUILD}/precompile.txt)
foreach(kind library window)
    list(TRANSFORM ${kind} REPLACE ".+" "#include <\\0>\n")
    file(WRITE ${BUILD}/${kind}.h ${${kind}})
    file(APPEND ${BUILD}/precompile.txt "${${kind}_flags} -fpch-instantiate-templates -x c++-header ${kind}.h -o ${kind}.pch\n")
endforeach()
