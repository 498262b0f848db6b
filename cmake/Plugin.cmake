# Links static libraries into a plugin for `clang-tidy --load`.
#
# The plugin takes LLVM's symbols from the clang-tidy that loads it. Another major lacks some of
# them; loading would then fail before the version guard runs, and clang-tidy would go on without
# the checks and exit 0. So references to LLVM are made weak, which lets any host load the plugin.
# Every other symbol must still resolve when the plugin is linked.
function(add_tidy_plugin name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" GUARD LIBRARIES)

  set(archives)
  foreach(library IN LISTS arg_LIBRARIES)
    set(archive "${CMAKE_CURRENT_BINARY_DIR}/lib${library}-weak.a")
    add_custom_command(
      OUTPUT "${archive}"
      COMMAND "${CMAKE_OBJCOPY}" --wildcard "--weaken-symbol=!*opengl_tidy*"
              "--weaken-symbol=_Z*4llvm*" "--weaken-symbol=_Z*5clang*"
              "$<TARGET_FILE:${library}>" "${archive}"
      DEPENDS ${library}
      COMMENT "Weakening the references to LLVM in ${library}"
      VERBATIM)
    list(APPEND archives "${archive}")
  endforeach()

  add_library(${name} MODULE "${arg_GUARD}" ${archives})
  set_target_properties(${name} PROPERTIES PREFIX "")
  target_link_libraries(${name} PRIVATE llvm-headers -Wl,--whole-archive ${archives}
                                        -Wl,--no-whole-archive ${CMAKE_DL_LIBS})
  target_link_options(${name} PRIVATE LINKER:-z,defs)

  # The registry's tables need many relocations, which take megabytes unless they are packed.
  include(CheckCSourceCompiles)
  set(CMAKE_REQUIRED_QUIET ON)
  set(CMAKE_REQUIRED_LINK_OPTIONS LINKER:--fatal-warnings,-z,pack-relative-relocs)
  check_c_source_compiles([[
    #include <features.h>
    int main(void) { return sizeof(char[__GLIBC_PREREQ(2, 36) ? 1 : -1]); }
  ]] OPENGL_TIDY_PACKS_RELOCATIONS)
  if(OPENGL_TIDY_PACKS_RELOCATIONS)
    target_link_options(${name} PRIVATE LINKER:-z,pack-relative-relocs)
  endif()
endfunction()
