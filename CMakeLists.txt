cmake_minimum_required(VERSION 3.21)
project(opengl-tidy VERSION 0.1.0 DESCRIPTION "clang-tidy checks for OpenGL" LANGUAGES C CXX)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

# -O3 takes longer to build and gains nothing here.
string(REPLACE -O3 -O2 CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")

add_compile_options(-Wall -Wextra "$<$<COMPILE_LANGUAGE:CXX>:-fno-exceptions;-fno-rtti>")

# Clang warns of what std::stable_sort calls inside libstdc++ 12.
add_compile_options($<$<COMPILE_LANG_AND_ID:CXX,Clang>:-Wno-deprecated-declarations>)

include(cmake/Llvm.cmake)
include(cmake/Ccache.cmake)
include(cmake/Glslang.cmake)
include(cmake/Plugin.cmake)
include(cmake/Sanitize.cmake)
include(cmake/TestTools.cmake)
include(cmake/Unity.cmake)

file(GLOB registry_sources CONFIGURE_DEPENDS lib/Registry/*.cpp)
file(GLOB_RECURSE check_sources CONFIGURE_DEPENDS lib/*.cpp checks/*.cpp)
set(version_guard "${PROJECT_SOURCE_DIR}/lib/Plugin/VersionGuard.cpp")
list(REMOVE_ITEM check_sources ${registry_sources} "${version_guard}")

add_library(opengl-tidy-registry STATIC ${registry_sources})
target_include_directories(opengl-tidy-registry PUBLIC lib)
target_link_libraries(opengl-tidy-registry PUBLIC llvm-headers)

# Link this library whole: nothing refers to the object that registers the checks.
add_library(opengl-tidy-checks STATIC ${check_sources})
target_include_directories(opengl-tidy-checks PUBLIC lib .)
target_link_libraries(opengl-tidy-checks PUBLIC opengl-tidy-registry PRIVATE glslang-library)
target_cached_precompiled_header(opengl-tidy-checks Precompiled.h)
target_compile_by_folder(opengl-tidy-checks)

add_tidy_plugin(opengl-tidy-plugin GUARD "${version_guard}"
                LIBRARIES opengl-tidy-checks opengl-tidy-registry)
target_link_libraries(opengl-tidy-plugin PRIVATE glslang-library)
set_target_properties(opengl-tidy-plugin PROPERTIES OUTPUT_NAME opengl-tidy)

add_subdirectory(tools/opengl-tidy)
include(cmake/Clangd.cmake)
include(cmake/Install.cmake)

if(OPENGL_TIDY_TESTS)
  add_subdirectory(test)
endif()
