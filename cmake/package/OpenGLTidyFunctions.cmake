if(CMAKE_VERSION VERSION_LESS 3.20)
  message(FATAL_ERROR "OpenGLTidy needs CMake 3.20 or later; this is ${CMAKE_VERSION}.")
endif()
cmake_policy(VERSION 3.20...3.25)

# opengl_tidy(<target> [GL_TARGET <version>...] [CHECKS <glob>...] [FAIL_ON <kind>...]
#             [ARGUMENTS <argument>...])
#
# Checks each C and C++ file of the target whenever it is compiled.
function(opengl_tidy target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "GL_TARGET;CHECKS;FAIL_ON;ARGUMENTS")
  if(NOT TARGET "${target}")
    message(FATAL_ERROR "opengl_tidy: '${target}' is not a target.")
  elseif(arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "opengl_tidy: unknown argument '${arg_UNPARSED_ARGUMENTS}'; expected "
                        "GL_TARGET, CHECKS, FAIL_ON or ARGUMENTS.")
  elseif(arg_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR "opengl_tidy: ${arg_KEYWORDS_MISSING_VALUES} needs a value.")
  elseif(NOT CMAKE_GENERATOR MATCHES "Ninja|Makefiles")
    message(WARNING "opengl_tidy: '${target}' is not checked, because the ${CMAKE_GENERATOR} "
                    "generator writes no compile_commands.json; use Ninja or Makefiles.")
    return()
  endif()

  get_property(program GLOBAL PROPERTY OpenGLTidy_EXECUTABLE)
  set(command "${program}" -p "${CMAKE_BINARY_DIR}" --skip-unbuilt ${arg_ARGUMENTS})
  if(arg_CHECKS)
    list(JOIN arg_CHECKS "," checks)
    list(APPEND command "--checks=${checks}")
  endif()
  if(arg_FAIL_ON)
    list(JOIN arg_FAIL_ON "," kinds)
    list(APPEND command "--fail-on=${kinds}")
  endif()
  if(arg_GL_TARGET)
    list(JOIN arg_GL_TARGET "\\;" versions)
    list(APPEND command "--target=${versions}")
  endif()

  get_target_property(aliased "${target}" ALIASED_TARGET)
  if(aliased)
    set(target "${aliased}")
  endif()
  set_property(TARGET "${target}" PROPERTY EXPORT_COMPILE_COMMANDS ON)

  # CMake runs one clang-tidy for each file, so the script also runs the one that it displaces.
  foreach(language C CXX)
    set(script "${CMAKE_BINARY_DIR}/CMakeFiles/opengl-tidy/${target}-${language}.cmake")
    get_property(displaced TARGET "${target}" PROPERTY ${language}_CLANG_TIDY)
    if(script IN_LIST displaced)
      message(FATAL_ERROR "opengl_tidy was already called for '${target}'.")
    endif()
    file(CONFIGURE OUTPUT "${script}" @ONLY CONTENT [==[
set(command [=[@command@]=])
set(fail_on [=[@arg_FAIL_ON@]=])
set(displaced [=[@displaced@]=])
include([=[@CMAKE_CURRENT_FUNCTION_LIST_DIR@/OpenGLTidyCheckFile.cmake]=])
]==])
    set_property(TARGET "${target}" PROPERTY ${language}_CLANG_TIDY
                 "${CMAKE_COMMAND}" -P "${script}" --)
  endforeach()
endfunction()
