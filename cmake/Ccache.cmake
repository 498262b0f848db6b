# Compiles through ccache when it is installed, and makes it hit with a precompiled header.

find_program(CCACHE_PROGRAM ccache)
if(CCACHE_PROGRAM AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER
      "${CMAKE_CURRENT_LIST_DIR}/ccache-launcher" "${CCACHE_PROGRAM}" "${PROJECT_SOURCE_DIR}")
  # CMake would add a redundant -include, whose absolute path ccache does not make relative.
  if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
    set(CMAKE_CXX_COMPILE_OPTIONS_USE_PCH -Xclang -include-pch -Xclang <PCH_FILE>)
  endif()
endif()

# Precompiles lib/<header>, which must include system headers only, for the target.
#
# A precompiled header's bytes differ between builds and between folders, and ccache would miss on
# every file that uses it. So ccache hashes a .sum file that names the header's inputs instead.
function(target_cached_precompiled_header target header)
  target_precompile_headers(${target} PRIVATE "<${header}>")

  set(path "${PROJECT_SOURCE_DIR}/lib/${header}")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${path}")
  file(SHA256 "${path}" header_hash)
  file(TIMESTAMP "${LLVM_DIR}/LLVMConfig.cmake" llvm_date UTC)
  file(CONFIGURE
       OUTPUT "CMakeFiles/${target}.dir/cmake_pch.hxx${CMAKE_PCH_EXTENSION}.sum"
       CONTENT "${header_hash} ${LLVM_PACKAGE_VERSION} ${llvm_date}\n")
endfunction()
