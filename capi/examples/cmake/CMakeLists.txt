cmake_minimum_required(VERSION 3.18)
project(complete LANGUAGES CXX)

# Configure with -DCMAKE_PREFIX_PATH=PREFIX if capi/install was given a folder of your own.
find_package(PkgConfig REQUIRED)
pkg_check_modules(frostrie REQUIRED IMPORTED_TARGET frostrie)

add_executable(complete complete.cpp)
target_compile_features(complete PRIVATE cxx_std_11)
target_link_libraries(complete PRIVATE PkgConfig::frostrie)

# The same program, with the static library.
find_library(frostrie_archive libfrostrie.a HINTS ${frostrie_LIBRARY_DIRS} REQUIRED)
list(REMOVE_ITEM frostrie_STATIC_LIBRARIES frostrie)
add_executable(complete-static complete.cpp)
target_compile_features(complete-static PRIVATE cxx_std_11)
target_include_directories(complete-static PRIVATE ${frostrie_INCLUDE_DIRS})
target_link_libraries(complete-static PRIVATE ${frostrie_archive} ${frostrie_STATIC_LIBRARIES})
