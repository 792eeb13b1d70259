# core.mjs is the library that workers load, and cli.js the command line for Node.

set(link_options -O2 -sMODULARIZE -sALLOW_MEMORY_GROWTH -sTOTAL_STACK=8MB -sINITIAL_MEMORY=16MB)

# Visitors download the core, so only its numerical kernels are compiled for speed. The code around
# them is 30 % smaller at -Os, but needs the inlining that Emscripten turns off there.
set(compact_sources ${core_sources})
list(REMOVE_ITEM compact_sources ${cold_sources})
list(FILTER compact_sources EXCLUDE REGEX
  "/src/(window/(gradient|tables)|chain/solvers|search/(bound|gradient))/")
set_source_files_properties(${compact_sources} TARGET_DIRECTORY winmp PROPERTIES COMPILE_OPTIONS
  "$<$<CONFIG:Release>:-Os;-sINLINING_LIMIT=0>")

add_executable(core bindings.cpp)
set_target_properties(core PROPERTIES SUFFIX .mjs)
target_link_libraries(core PRIVATE winmp)
target_link_options(core PRIVATE ${link_options}
  --bind -sEXPORT_ES6 -sENVIRONMENT=web,worker -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0)

set_target_properties(winmp_cli PROPERTIES
  OUTPUT_NAME cli RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_link_options(winmp_cli PRIVATE ${link_options}
  -sENVIRONMENT=node -sNODERAWFS -sEXIT_RUNTIME -sMAXIMUM_MEMORY=4GB)
