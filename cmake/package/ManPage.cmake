# Usage: cmake -DPROGRAM=opengl-tidy -DVERSION=X.Y.Z -DOUTPUT=FILE -P ManPage.cmake
# Writes the runner's man page from its --help, so that the two cannot differ.

cmake_minimum_required(VERSION 3.21)
execute_process(COMMAND "${PROGRAM}" --help OUTPUT_VARIABLE help COMMAND_ERROR_IS_FATAL ANY)

string(REPLACE "\\" "\\e" help "${help}")
string(REPLACE "-" "\\-" help "${help}")
if(NOT help MATCHES "^([^\n]*)\n\nUsage: ([^\n]*)\n\n(.*)$")
  message(FATAL_ERROR "${PROGRAM} --help does not start with a summary and a usage line.")
endif()
set(summary "${CMAKE_MATCH_1}")
set(synopsis "${CMAKE_MATCH_2}")
set(body "${CMAKE_MATCH_3}")

string(REGEX MATCHALL "\n\n[A-Z][a-z ]*:" headings "${body}")
foreach(heading IN LISTS headings)
  string(REGEX REPLACE "[\n:]" "" title "${heading}")
  string(TOUPPER "${title}" title)
  string(REPLACE "${heading}" "\n.SH ${title}" body "${body}")
endforeach()
# An indented line is a term and its meaning, or a command alone, or prose.
string(REGEX REPLACE "\n +([^ \n]+( [^ \n]+)*)  +([^\n]*)" "\n.TP\n\\\\fB\\1\\\\fR\n\\3" body "${body}")
string(REGEX REPLACE "\n +(opengl[^\n]*)" "\n.TP\n\\\\fB\\1\\\\fR" body "${body}")
string(REGEX REPLACE "\n +" "\n" body "${body}")

configure_file("${CMAKE_CURRENT_LIST_DIR}/opengl-tidy.1.in" "${OUTPUT}" @ONLY)
