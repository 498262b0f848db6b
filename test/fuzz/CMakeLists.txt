# fuzz-parsers, which is built only on request and only with the sanitizers.

set(runner "${PROJECT_SOURCE_DIR}/tools/opengl-tidy")
add_library(fuzz-targets OBJECT EXCLUDE_FROM_ALL Parsers.cpp)
target_include_directories(fuzz-targets PUBLIC "${runner}")
target_link_libraries(fuzz-targets PUBLIC opengl-tidy-checks)
if(NOT OPENGL_TIDY_SANITIZE)
  return()
endif()

set(coverage -fsanitize-coverage=inline-8bit-counters,pc-table,trace-cmp)
set(parsers Analysis/Target.cpp Check/Baseline.cpp Check/Json.cpp Check/Options.cpp
            Check/ProjectFacts.cpp Shaders/Glsl/Outline.cpp)
list(TRANSFORM parsers PREPEND "${PROJECT_SOURCE_DIR}/lib/")
set_source_files_properties(${parsers} TARGET_DIRECTORY opengl-tidy-checks
                            PROPERTIES COMPILE_OPTIONS ${coverage})
target_compile_options(fuzz-targets PUBLIC ${coverage})

find_library(tidy_library clangTidy PATHS ${LLVM_LIBRARY_DIRS} NO_DEFAULT_PATH NO_CACHE REQUIRED)
file(GLOB clang_library "${LLVM_LIBRARY_DIR}/libclang-cpp.so.${LLVM_VERSION_MAJOR}*")
add_executable(fuzz-parsers EXCLUDE_FROM_ALL "${runner}/Commands/YamlEditor.cpp")
target_link_libraries(fuzz-parsers PRIVATE fuzz-targets "${tidy_library}" ${clang_library} LLVM)
target_link_options(fuzz-parsers PRIVATE -fsanitize=fuzzer -static-libsan)
