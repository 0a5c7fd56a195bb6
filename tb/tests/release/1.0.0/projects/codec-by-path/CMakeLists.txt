cmake_minimum_required(VERSION 3.22)
project(codec_by_path LANGUAGES CXX)

find_package(rssim 1.0 REQUIRED COMPONENTS codec)

add_executable(codec_by_path main.cpp)
target_link_libraries(codec_by_path PRIVATE rssim::codec)
