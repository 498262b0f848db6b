# Finds what the tests need, and turns OPENGL_TIDY_TESTS on by default if all of it is there.

set(missing_test_tools)

macro(find_llvm_tool variable)
  find_program(${variable} NAMES ${ARGN} NO_DEFAULT_PATH
               PATHS "${LLVM_TOOLS_BINARY_DIR}" "${LLVM_INSTALL_PREFIX}/build/utils/lit")
  if(NOT ${variable})
    list(APPEND missing_test_tools ${ARGV1})
  endif()
endmacro()

find_llvm_tool(OPENGL_TIDY_CLANG clang)
find_llvm_tool(OPENGL_TIDY_CLANG_TIDY clang-tidy)
find_llvm_tool(OPENGL_TIDY_FILECHECK FileCheck)
find_llvm_tool(OPENGL_TIDY_LIT lit lit.py llvm-lit)

# The first Python on PATH is often not the system's, which is the one that has glad.
if(NOT OPENGL_TIDY_PYTHON)
  foreach(python python3 /usr/bin/python3)
    execute_process(COMMAND ${python} -c "import glad, sys; print(sys.executable, end='')"
                    OUTPUT_VARIABLE executable RESULT_VARIABLE failed ERROR_QUIET)
    if(NOT failed)
      set(OPENGL_TIDY_PYTHON "${executable}" CACHE FILEPATH "A Python that has glad 2" FORCE)
      break()
    endif()
  endforeach()
endif()
if(NOT OPENGL_TIDY_PYTHON)
  list(APPEND missing_test_tools "Python with glad 2")
endif()

find_path(OPENGL_TIDY_QT_INCLUDE QtGui/QOpenGLFunctions PATH_SUFFIXES qt5 qt)
find_path(OPENGL_TIDY_GLEW_INCLUDE GL/glew.h)
find_path(OPENGL_TIDY_EGL_INCLUDE EGL/egl.h)
foreach(library QT GLEW EGL)
  if(NOT OPENGL_TIDY_${library}_INCLUDE)
    list(APPEND missing_test_tools "${library} headers")
  endif()
endforeach()

if(missing_test_tools)
  option(OPENGL_TIDY_TESTS "Build what the tests need" OFF)
  list(JOIN missing_test_tools ", " missing_text)
  if(OPENGL_TIDY_TESTS)
    message(FATAL_ERROR "The tests need: ${missing_text}. scripts/test installs them on Debian.")
  endif()
  message(STATUS "Tests are off; they need: ${missing_text}")
else()
  option(OPENGL_TIDY_TESTS "Build what the tests need" ON)
endif()
