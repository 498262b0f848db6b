# What `cmake --install` installs, and the Debian package that `cpack` makes of it.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(templates "${CMAKE_CURRENT_LIST_DIR}/package")
set(generated "${PROJECT_BINARY_DIR}/package")
# Not CMAKE_INSTALL_LIBDIR: the plugin is loaded by path, which should be the same on all systems.
set(plugin_folder lib)
set(config_folder lib/cmake/OpenGLTidy)

install(TARGETS opengl-tidy-plugin LIBRARY DESTINATION ${plugin_folder})
install(TARGETS opengl-tidy)
if(TARGET opengl-clangd)
  install(TARGETS opengl-clangd)
  install(FILES "${templates}/opengl-clangd.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
endif()

configure_package_config_file(
  "${templates}/OpenGLTidyConfig.cmake.in" "${generated}/OpenGLTidyConfig.cmake"
  INSTALL_DESTINATION ${config_folder} PATH_VARS CMAKE_INSTALL_BINDIR plugin_folder)
write_basic_package_version_file("${generated}/OpenGLTidyConfigVersion.cmake"
                                 COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)
install(FILES "${generated}/OpenGLTidyConfig.cmake" "${generated}/OpenGLTidyConfigVersion.cmake"
              "${templates}/OpenGLTidyCheckFile.cmake" "${templates}/OpenGLTidyFunctions.cmake"
        DESTINATION ${config_folder})

install(DIRECTORY docs/ TYPE DOC)
install(DIRECTORY examples TYPE DOC USE_SOURCE_PERMISSIONS PATTERN build EXCLUDE)
install(FILES .clang-tidy.example TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(FILES benchmarks/README.md DESTINATION "${CMAKE_INSTALL_DOCDIR}/benchmarks")
install(CODE "set(manual [[${CMAKE_INSTALL_DOCDIR}]])")
install(SCRIPT "${templates}/MendLinks.cmake")

add_custom_command(
  OUTPUT "${generated}/opengl-tidy.1"
  COMMAND "${CMAKE_COMMAND}" "-DPROGRAM=$<TARGET_FILE:opengl-tidy>" -DVERSION=${PROJECT_VERSION}
          "-DOUTPUT=${generated}/opengl-tidy.1" -P "${templates}/ManPage.cmake"
  DEPENDS opengl-tidy "${templates}/ManPage.cmake" "${templates}/opengl-tidy.1.in"
  COMMENT "Writing the man page"
  VERBATIM)
add_custom_target(man-page ALL DEPENDS "${generated}/opengl-tidy.1")
install(FILES "${generated}/opengl-tidy.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")

install(FILES "${templates}/completion.bash" RENAME opengl-tidy
        DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
install(FILES "${templates}/completion.fish" RENAME opengl-tidy.fish
        DESTINATION "${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d")
# Debian's zsh reads site-functions under /usr/local only, and vendor-completions under /usr.
foreach(folder site-functions vendor-completions)
  install(FILES "${templates}/completion.zsh" RENAME _opengl-tidy
          DESTINATION "${CMAKE_INSTALL_DATADIR}/zsh/${folder}")
endforeach()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The opengl-tidy developers")
set(CPACK_PACKAGE_DESCRIPTION
    "Finds OpenGL mistakes in C and C++ and rewrites old calls: a command for whole
projects, a plugin for clang-tidy ${LLVM_VERSION_MAJOR} and a language server.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_RELEASE "llvm${LLVM_VERSION_MAJOR}")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# The plugin's host, Clang's built-in headers, and a library that dpkg-shlibdeps misses.
string(REPLACE N ${LLVM_VERSION_MAJOR} CPACK_DEBIAN_PACKAGE_DEPENDS
       "clang-tidy-N, libclang-common-N-dev, libllvmN")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "git, pre-commit")
include(CPack)
