# Builds opengl-clangd from clangd's static libraries, or says what is missing and goes on.
#
# The libraries are looked up one by one: find_package(Clang) and find_package(gRPC) stop CMake when
# any program that they list is not installed.

include(GNUInstallDirs)

set(OPENGL_TIDY_CLANGD AUTO CACHE STRING "Build opengl-clangd: ON, OFF, or AUTO for where possible")
set_property(CACHE OPENGL_TIDY_CLANGD PROPERTY STRINGS AUTO ON OFF)

function(go_without_clangd reason)
  if(NOT OPENGL_TIDY_CLANGD STREQUAL "AUTO")
    message(FATAL_ERROR "opengl-clangd cannot be built: ${reason}.")
  endif()
  message(STATUS "Building without opengl-clangd: ${reason}")
endfunction()

# Sets the variable to gRPC's libraries, or to nothing if one is absent.
function(find_grpc_libraries variable)
  set(${variable} "" PARENT_SCOPE)
  foreach(name grpc++ grpc gpr protobuf)
    string(TOUPPER "OPENGL_TIDY_${name}_LIBRARY" path)
    string(REPLACE "+" "X" path "${path}")
    find_library(${path} ${name})
    if(NOT ${path})
      return()
    endif()
    list(APPEND libraries "${${path}}")
  endforeach()
  # Which parts of Abseil the inline code of gRPC calls depends on its version.
  cmake_path(GET OPENGL_TIDY_GRPC_LIBRARY PARENT_PATH folder)
  file(GLOB abseil "${folder}/libabsl_*.so")
  set(${variable} ${libraries} ${abseil} PARENT_SCOPE)
endfunction()

# Sets the variable to the mangled names of the functions that tools/opengl-clangd stands in for,
# as MACRO=NAME. They differ between majors and between C++ libraries.
function(find_wrapped_symbols variable archive)
  set(FAST_CHECK _ZN5clang6clangd15isFastTidyCheckE)
  set(TIDY_OPTIONS _ZN5clang6clangd21getTidyOptionsForFileE)
  set(DIAGNOSTICS_TO_JSON _ZN5clang6clangd6toJSONERKNS0_24PublishDiagnosticsParamsE)
  set(BUILD_PREAMBLE _ZN5clang19PrecompiledPreamble5BuildE)

  set(${variable} "" PARENT_SCOPE)
  execute_process(COMMAND "${CMAKE_NM}" --undefined-only "${archive}"
                  OUTPUT_VARIABLE undefined ERROR_QUIET)
  foreach(macro FAST_CHECK TIDY_OPTIONS DIAGNOSTICS_TO_JSON BUILD_PREAMBLE)
    string(REGEX MATCH "${${macro}}[A-Za-z0-9_]*" symbol "${undefined}")
    if(NOT symbol)
      return()
    endif()
    list(APPEND found "${macro}=${symbol}")
  endforeach()
  set(${variable} ${found} PARENT_SCOPE)
endfunction()

function(add_opengl_clangd)
  set(archive "${LLVM_LIBRARY_DIR}/libclang")
  file(GLOB clang_cpp "${LLVM_LIBRARY_DIR}/libclang-cpp.so.${LLVM_VERSION_MAJOR}*")
  if(NOT CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
    go_without_clangd("it needs an ELF linker, for --wrap")
    return()
  elseif(NOT EXISTS "${archive}dMain.a" OR NOT clang_cpp)
    go_without_clangd("this LLVM lacks libclangdMain.a or libclang-cpp")
    return()
  endif()

  file(GLOB remote_index "${archive}dRemote*.a" "${archive}dMonitoring*.a")
  if(EXISTS "${archive}dRemoteIndexProto.a")
    find_grpc_libraries(grpc)
    if(NOT grpc)
      go_without_clangd("it needs gRPC and protobuf (on Debian, libgrpc++-dev and libprotobuf-dev)")
      return()
    endif()
  endif()
  find_wrapped_symbols(wrapped "${archive}Daemon.a")
  if(NOT wrapped)
    go_without_clangd("libclangDaemon.a lacks a function that it replaces")
    return()
  endif()

  file(GLOB sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/tools/opengl-clangd/*.cpp")
  add_executable(opengl-clangd ${sources})
  target_compile_by_folder(opengl-clangd)
  file(RELATIVE_PATH manual "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_DOCDIR}")
  target_compile_definitions(opengl-clangd PRIVATE
    "CLANG_RESOURCE_FOLDER=\"${OPENGL_TIDY_CLANG_RESOURCE_DIR}\""
    "MANUAL_FROM_PROGRAMS=\"${manual}\"")
  foreach(entry IN LISTS wrapped)
    string(REGEX MATCH "(.*)=(.*)" entry "${entry}")
    target_compile_definitions(opengl-clangd PRIVATE "${CMAKE_MATCH_1}=\"${CMAKE_MATCH_2}\"")
    target_link_options(opengl-clangd PRIVATE "LINKER:--wrap=${CMAKE_MATCH_2}")
  endforeach()

  file(GLOB parts "${archive}Tidy*Module.a" "${archive}Pseudo*.a" "${archive}Query.a")
  foreach(name dMain Daemon dSupport IncludeCleaner Tidy TidyUtils)
    list(APPEND parts "${archive}${name}.a")
  endforeach()
  # Nothing refers to the objects that register the checks and clangd's refactorings.
  target_link_libraries(opengl-clangd PRIVATE
    -Wl,--whole-archive "$<TARGET_FILE:opengl-tidy-checks>" "${archive}DaemonTweaks.a"
    -Wl,--no-whole-archive opengl-tidy-checks
    -Wl,--start-group ${parts} ${remote_index} -Wl,--end-group
    -Wl,--as-needed ${clang_cpp} LLVM ${grpc})
  set_target_properties(opengl-clangd PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
endfunction()

if(OPENGL_TIDY_CLANGD)
  add_opengl_clangd()
endif()
