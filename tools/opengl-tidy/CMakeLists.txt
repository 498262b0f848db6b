# The runner, build/bin/opengl-tidy.

# Clang's own CMake package is not used: it fails unless every one of LLVM's packages is installed.
find_library(tidy_library clangTidy PATHS ${LLVM_LIBRARY_DIRS} NO_DEFAULT_PATH NO_CACHE REQUIRED)
find_library(clang_library
             NAMES clang-cpp "libclang-cpp.so.${LLVM_VERSION_MAJOR}.${LLVM_VERSION_MINOR}"
             PATHS ${LLVM_LIBRARY_DIRS} NO_DEFAULT_PATH NO_CACHE REQUIRED)

find_path(OPENGL_TIDY_CLANG_RESOURCE_DIR include/stddef.h NO_DEFAULT_PATH REQUIRED
          PATHS ${LLVM_LIBRARY_DIRS} "${LLVM_INSTALL_PREFIX}/lib" /usr/lib
          PATH_SUFFIXES "clang/${LLVM_VERSION_MAJOR}"
          DOC "Where Clang's own headers are when the runner runs")
configure_file(BuildInfo.h.in BuildInfo.h @ONLY)

file(GLOB pages CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/docs/checks/*.md")
add_custom_command(
  OUTPUT ManualPages.inc
  COMMAND "${CMAKE_COMMAND}" "-DFOLDER=${PROJECT_SOURCE_DIR}/docs/checks" -DOUTPUT=ManualPages.inc
          -P "${CMAKE_CURRENT_SOURCE_DIR}/EmbedPages.cmake"
  DEPENDS ${pages} EmbedPages.cmake
  COMMENT "Embedding the manual's pages"
  VERBATIM)

# A library, because an executable's flags would not fit the checks' precompiled header.
file(GLOB_RECURSE runner_sources CONFIGURE_DEPENDS *.cpp)
add_library(opengl-tidy-runner OBJECT ${runner_sources})
target_compile_by_folder(opengl-tidy-runner)
target_sources(opengl-tidy-runner PRIVATE ManualPages.inc)
target_include_directories(opengl-tidy-runner PRIVATE . "${CMAKE_CURRENT_BINARY_DIR}")
target_link_libraries(opengl-tidy-runner PRIVATE opengl-tidy-checks)
target_precompile_headers(opengl-tidy-runner REUSE_FROM opengl-tidy-checks)

add_executable(opengl-tidy)
target_link_libraries(opengl-tidy PRIVATE opengl-tidy-runner "${tidy_library}" "${clang_library}" LLVM)
set_target_properties(opengl-tidy PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
