# Builds with AddressSanitizer, UBSan and assertions, and wraps clang-tidy so that it can load that.

option(OPENGL_TIDY_SANITIZE "Build with AddressSanitizer, UBSan and assertions; needs Clang" OFF)
if(NOT OPENGL_TIDY_SANITIZE)
  return()
endif()

if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
  foreach(name libclang_rt.asan.so libclang_rt.asan-${CMAKE_SYSTEM_PROCESSOR}.so)
    execute_process(COMMAND "${CMAKE_CXX_COMPILER}" -print-file-name=${name}
                    OUTPUT_VARIABLE path OUTPUT_STRIP_TRAILING_WHITESPACE)
    if(EXISTS "${path}")
      set(asan_runtime "${path}")
    endif()
  endforeach()
endif()
if(NOT asan_runtime)
  message(FATAL_ERROR "OPENGL_TIDY_SANITIZE needs Clang as the compiler, and its runtime libraries "
                      "(on Debian, libclang-rt-${LLVM_VERSION_MAJOR}-dev).")
endif()
cmake_path(GET asan_runtime PARENT_PATH asan_folder)

set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
add_compile_options(${sanitizers} -gline-tables-only -UNDEBUG -D_GLIBCXX_ASSERTIONS)
add_link_options(${sanitizers} -shared-libsan "LINKER:-rpath,${asan_folder}")

# LLVM is not instrumented, so it neither undoes what its inline code poisons in our files nor
# annotates containers. It also leaves memory to the end of the process on purpose.
set(OPENGL_TIDY_ASAN_OPTIONS
    allow_user_poisoning=0:detect_container_overflow=0:detect_leaks=0:abort_on_error=1)

file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/bin/clang-tidy" @ONLY CONTENT [[
#!/bin/sh
export ASAN_OPTIONS="@OPENGL_TIDY_ASAN_OPTIONS@:$ASAN_OPTIONS"
LD_PRELOAD='@asan_runtime@' exec '@LLVM_TOOLS_BINARY_DIR@/clang-tidy' "$@"
]])
file(CHMOD "${PROJECT_BINARY_DIR}/bin/clang-tidy" PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE)

# The programs have these options built in.
file(CONFIGURE OUTPUT AsanOptions.c CONTENT [[
__attribute__((visibility("default"))) const char *__asan_default_options(void) {
  return "@OPENGL_TIDY_ASAN_OPTIONS@";
}
]] @ONLY)
add_library(asan-options OBJECT "${PROJECT_BINARY_DIR}/AsanOptions.c")
link_libraries(
  "$<$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>:$<TARGET_OBJECTS:asan-options>>")
