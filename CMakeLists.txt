cmake_minimum_required(VERSION 3.20)
project(winmp VERSION 0.1.0 LANGUAGES CXX)

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" top_level)
if(top_level AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
option(WINMP_TESTS "Build the tests, if GoogleTest and GMP are installed" ${top_level})
option(WINMP_SANITIZE "Build the library with the address and undefined-behaviour sanitisers" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# Fused multiply-adds round differently, and a search must give the same bits on every processor.
add_compile_options(-Wall -Wextra -Wno-sign-compare -ffp-contract=off -fno-math-errno)
# Designated initialisers leave out fields on purpose.
add_compile_options(-Wno-missing-field-initializers)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # GCC 12 raises false alarms on std::string's operator+.
  add_compile_options(-Wno-restrict)
endif()
# Eigen's own vectors add in an order that depends on the processor. The compiler's do not.
add_compile_definitions(EIGEN_DONT_VECTORIZE)
if(WINMP_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()

if(EMSCRIPTEN)
  include(cmake/emscripten.cmake)
else()
  find_package(Eigen3 3.3 REQUIRED NO_MODULE)
  find_package(nlohmann_json 3.11 REQUIRED)
  find_package(Threads REQUIRED)
endif()

include(cmake/units.cmake)
file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS src/*.cpp)
file(GLOB_RECURSE cli_sources CONFIGURE_DEPENDS src/cli/*.cpp)
list(REMOVE_ITEM core_sources ${cli_sources})
join_folders(core_sources)
add_library(winmp STATIC ${core_sources})
add_library(winmp::winmp ALIAS winmp)
target_compile_features(winmp PUBLIC cxx_std_20)
target_compile_definitions(winmp PUBLIC $<BUILD_INTERFACE:WINMP_VERSION="${PROJECT_VERSION}">)
target_include_directories(winmp PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>)
if(NOT EMSCRIPTEN)
  # Header-only libraries that no public header includes, so an installed winmp does not need them.
  target_link_libraries(winmp
    PUBLIC $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
    PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen> Threads::Threads)
endif()

if(EMSCRIPTEN)
  list(TRANSFORM cli_sources REPLACE "src/cli/process.cpp$" "wasm/node_process.cpp")
endif()
if(NOT WINMP_SANITIZE)
  join_folders(cli_sources)
  add_executable(winmp_cli ${cli_sources})
  add_executable(winmp::cli ALIAS winmp_cli)
  set_target_properties(winmp_cli PROPERTIES OUTPUT_NAME winmp EXPORT_NAME cli)
  target_link_libraries(winmp_cli PRIVATE winmp)
  # Nothing in the command line's own code is hot, and CLI11 is slow to optimise.
  target_compile_options(winmp_cli PRIVATE $<IF:$<BOOL:${EMSCRIPTEN}>,-Os,-O1>)
  if(NOT EMSCRIPTEN)
    find_package(CLI11 2.1 REQUIRED)
    target_link_libraries(winmp_cli PRIVATE CLI11::CLI11)
    include(cmake/install.cmake)
  endif()
endif()

# Reading and writing are most of the code and little of the time.
set(cold_sources ${core_sources})
list(FILTER cold_sources INCLUDE REGEX "/src/(api|formats|generators|policy|settings)/")
set_source_files_properties(${cold_sources} PROPERTIES COMPILE_OPTIONS
  $<$<CONFIG:Release>:$<IF:$<BOOL:${EMSCRIPTEN}>,-Os,-O2>>)

if(EMSCRIPTEN)
  add_subdirectory(wasm)
elseif(WINMP_TESTS)
  find_package(GTest)
  find_library(WINMP_GMP gmp)
  find_path(WINMP_GMP_HEADERS gmpxx.h)
  if(GTest_FOUND AND WINMP_GMP AND WINMP_GMP_HEADERS)
    enable_testing()
    add_subdirectory(tests)
  endif()
endif()
