cmake_minimum_required(VERSION 3.20)
project(winmp VERSION 0.1.0 LANGUAGES CXX)

if(NOT CMAKE_BUILD_TYPE AND CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_package(Eigen3 3.3 REQUIRED NO_MODULE)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(Threads REQUIRED)

# Fused multiply-adds round differently, and a search must give the same bits on every processor.
add_compile_options(-Wall -Wextra -Wno-sign-compare -ffp-contract=off -fno-math-errno)

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS src/*.cpp)
list(FILTER core_sources EXCLUDE REGEX "/src/cli/")
add_library(winmp ${core_sources})
target_include_directories(winmp PUBLIC src)
target_link_libraries(winmp PUBLIC nlohmann_json::nlohmann_json PRIVATE Eigen3::Eigen Threads::Threads)

enable_testing()
add_subdirectory(tests)
