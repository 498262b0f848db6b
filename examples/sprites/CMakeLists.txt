cmake_minimum_required(VERSION 3.21)
project(sprites LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_package(OpenGL REQUIRED)
find_package(GLEW REQUIRED)
find_package(glfw3 REQUIRED)

add_executable(sprites main.cpp renderer.cpp texture.cpp)
target_link_libraries(sprites PRIVATE GLEW::GLEW OpenGL::GL glfw stb)
