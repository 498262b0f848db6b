# registry-test checks the tables of lib/Registry, on their own and against Mesa.

find_package(OpenGL REQUIRED COMPONENTS OpenGL EGL)
# LLVM's development package depends on libffi's.
find_path(OPENGL_TIDY_FFI_INCLUDE ffi.h REQUIRED)
find_library(OPENGL_TIDY_FFI ffi REQUIRED)

add_executable(registry-test Consistency.cpp Context.cpp FormatSweep.cpp Main.cpp Probe.cpp
                             ValueSweep.cpp)
target_include_directories(registry-test SYSTEM PRIVATE "${OPENGL_TIDY_FFI_INCLUDE}")
target_link_libraries(registry-test PRIVATE opengl-tidy-registry OpenGL::OpenGL OpenGL::EGL
                                            "${OPENGL_TIDY_FFI}"
                                            $<IF:$<TARGET_EXISTS:LLVM>,LLVM,LLVMSupport>)
