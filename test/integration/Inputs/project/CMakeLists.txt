cmake_minimum_required(VERSION 3.21)
project(viewer LANGUAGES C)
add_library(viewer STATIC smooth.c plain.c)
