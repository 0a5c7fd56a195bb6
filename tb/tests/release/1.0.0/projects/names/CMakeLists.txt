cmake_minimum_required(VERSION 3.22)
project(names LANGUAGES CXX)

find_package(rssim 1.0 REQUIRED COMPONENTS codec blocks tlm harness)

add_executable(names main.cpp)
target_link_libraries(names PRIVATE rssim::codec rssim::blocks rssim::tlm rssim::harness)
