# Finds an installed LLVM with clang-tidy's headers, and defines the target llvm-headers.

set(supported_majors 19 20 21 22)
list(JOIN supported_majors ", " supported_text)
set(LLVM_VERSION "" CACHE STRING "LLVM major to build for (${supported_text}); empty: the first found")

# find_package(LLVM) hides the cache entry behind a variable of the same name.
set(wanted_major "$CACHE{LLVM_VERSION}")
if(NOT wanted_major)
  set(candidate_majors ${supported_majors})
elseif(wanted_major IN_LIST supported_majors)
  set(candidate_majors ${wanted_major})
else()
  message(FATAL_ERROR "LLVM_VERSION is '${wanted_major}'; it must be one of ${supported_text}.")
endif()

# A search for another major would forget an LLVM_DIR that the user gave.
set(given_llvm_dir "${LLVM_DIR}")
foreach(major IN LISTS candidate_majors)
  if(given_llvm_dir)
    set(search PATHS "${given_llvm_dir}" NO_DEFAULT_PATH)
  else()
    set(search PATHS "/usr/lib/llvm-${major}" "/usr/lib64/llvm${major}" "/usr/lib/llvm${major}"
               "/usr/lib/llvm/${major}")
  endif()
  find_package(LLVM ${major}.1 CONFIG QUIET ${search})
  if(LLVM_FOUND)
    find_path(tidy_include_dir clang-tidy/ClangTidyCheck.h PATHS ${LLVM_INCLUDE_DIRS}
              NO_DEFAULT_PATH NO_CACHE)
    if(tidy_include_dir)
      break()
    endif()
  endif()
  unset(LLVM_DIR CACHE)
endforeach()

if(NOT tidy_include_dir)
  list(GET candidate_majors 0 major)
  list(JOIN candidate_majors ", " candidate_text)
  message(FATAL_ERROR
    "Found no LLVM (${candidate_text}) with clang-tidy's headers. On Debian and Ubuntu, install "
    "llvm-${major}-dev, libclang-${major}-dev and clang-tidy-${major}. Elsewhere, set LLVM_DIR to "
    "the folder that holds LLVMConfig.cmake.")
endif()
message(STATUS "Building for LLVM ${LLVM_PACKAGE_VERSION} in ${LLVM_INSTALL_PREFIX}")

separate_arguments(llvm_definitions NATIVE_COMMAND "${LLVM_DEFINITIONS}")
add_library(llvm-headers INTERFACE)
target_include_directories(llvm-headers SYSTEM INTERFACE ${LLVM_INCLUDE_DIRS})
target_compile_options(llvm-headers INTERFACE ${llvm_definitions})
