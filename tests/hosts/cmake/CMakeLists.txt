cmake_minimum_required(VERSION 3.16)
project(host CXX)
find_package(circgraph 1.0 REQUIRED COMPONENTS static)

add_executable(host host.cpp)
target_link_libraries(host circgraph::circgraph)

add_executable(static-host host.cpp)
target_link_libraries(static-host circgraph::static)
