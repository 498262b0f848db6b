# Generates the loader headers that the tests include, and tells lit where things are.

function(generate_glad name)
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/loaders/${name}")
  # --reproducible takes the gl.xml that comes with glad instead of downloading one.
  add_custom_command(
    OUTPUT "${folder}/include/glad/gl.h"
    COMMAND "${OPENGL_TIDY_PYTHON}" -m glad --quiet --reproducible --out-path "${folder}"
            --api gl:compatibility=4.6 c ${ARGN}
    COMMENT "Generating ${name}"
    VERBATIM)
  add_custom_target(test-${name} ALL DEPENDS "${folder}/include/glad/gl.h")
endfunction()

generate_glad(glad)
generate_glad(glad_debug --debug)
generate_glad(glad_mx --mx)

configure_file(lit.site.cfg.py.in lit.site.cfg.py @ONLY)
# Keeps the project's own lint configuration away from files that the tests write.
configure_file(.clang-tidy .clang-tidy COPYONLY)

add_subdirectory(fuzz)

file(GLOB registry_tests CONFIGURE_DEPENDS registry/CMakeLists.txt)
if(registry_tests)
  add_subdirectory(registry)
endif()
