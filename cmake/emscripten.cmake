# Flags and header-only libraries for the WebAssembly build.

add_compile_options(-msimd128 -fwasm-exceptions)
add_link_options(-msimd128 -fwasm-exceptions)

# The host's include folder holds the host's C library too, so each library is linked into a folder
# of its own instead.
set(headers ${PROJECT_BINARY_DIR}/headers)
file(MAKE_DIRECTORY ${headers})
foreach(header Eigen/Core nlohmann/json.hpp CLI/CLI.hpp)
  get_filename_component(library ${header} DIRECTORY)
  find_path(WINMP_${library}_ROOT ${header} REQUIRED NO_CMAKE_FIND_ROOT_PATH
    PATHS /usr/local/include /usr/include /opt/homebrew/include PATH_SUFFIXES eigen3)
  file(CREATE_LINK ${WINMP_${library}_ROOT}/${library} ${headers}/${library} SYMBOLIC)
endforeach()
include_directories(SYSTEM ${headers})
