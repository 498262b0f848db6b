# Finds glslang, and defines the target glslang-library.
#
# Debian's glslang-config.cmake is not used, as it fails unless glslang's programs are installed.

find_package(Threads REQUIRED)
find_path(GLSLANG_INCLUDE_DIR glslang/MachineIndependent/localintermediate.h)
find_library(GLSLANG_LIBRARY glslang)
if(NOT GLSLANG_INCLUDE_DIR OR NOT GLSLANG_LIBRARY)
  message(FATAL_ERROR
    "Found no glslang with the header MachineIndependent/localintermediate.h. On Debian and "
    "Ubuntu, install glslang-dev. Elsewhere, add its prefix to CMAKE_PREFIX_PATH.")
endif()

add_library(glslang-library INTERFACE)
target_include_directories(glslang-library SYSTEM INTERFACE "${GLSLANG_INCLUDE_DIR}")
# Releases and distributions differ in how many parts the library has.
foreach(part glslang glslang-default-resource-limits MachineIndependent GenericCodeGen OGLCompiler
             OSDependent)
  find_library(path_of_${part} ${part} NO_CACHE)
  if(path_of_${part})
    target_link_libraries(glslang-library INTERFACE "${path_of_${part}}")
    # Exported symbols would be looked up on every start, with or without a shader to check.
    target_link_options(glslang-library INTERFACE "LINKER:--exclude-libs,lib${part}.a")
  endif()
endforeach()
target_link_libraries(glslang-library INTERFACE Threads::Threads)
