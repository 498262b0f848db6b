# Checks one file for opengl_tidy(). CMake calls this as it would call clang-tidy:
#   cmake -P SCRIPT -- [OPTION...] SOURCE -- COMPILER FLAG...

cmake_policy(VERSION 3.20...3.25)

set(arguments)
math(EXPR last "${CMAKE_ARGC} - 1")
foreach(index RANGE 4 ${last})
  if(CMAKE_ARGV${index} STREQUAL "--" AND NOT DEFINED source)
    set(source "${argument}")
  endif()
  string(REPLACE ";" "\\;" argument "${CMAKE_ARGV${index}}")
  list(APPEND arguments "${argument}")
endforeach()

if(displaced)
  execute_process(COMMAND ${displaced} ${arguments} COMMAND_ERROR_IS_FATAL ANY)
endif()

execute_process(COMMAND ${command} "${source}" RESULT_VARIABLE status ERROR_VARIABLE summary)
if(fail_on AND NOT status EQUAL 0)
  message(NOTICE "${summary}")
  message(FATAL_ERROR "opengl-tidy failed on ${source}")
elseif(NOT status MATCHES "^[01]$")
  # CMake shows the standard error of a failed command only.
  message(STATUS "opengl-tidy could not check ${source}:\n${summary}")
endif()
