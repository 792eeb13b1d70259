# Most of a file's compile time goes on the headers that it shares with its neighbours, so each
# folder is compiled as one unit. Names in anonymous namespaces must differ within a folder.
option(WINMP_UNITS "Compile each folder as one unit" ON)

# Replaces a list of source files by a unit for each of their folders.
function(join_folders list)
  if(NOT WINMP_UNITS)
    return()
  endif()
  foreach(source IN LISTS ${list})
    file(RELATIVE_PATH source ${PROJECT_SOURCE_DIR} ${source})
    get_filename_component(folder ${source} DIRECTORY)
    list(APPEND folders ${folder})
    string(APPEND text_${folder} "#include \"${source}\"\n")
  endforeach()
  list(REMOVE_DUPLICATES folders)
  foreach(folder IN LISTS folders)
    set(unit ${PROJECT_BINARY_DIR}/units/${folder}/unit.cpp)
    file(CONFIGURE OUTPUT ${unit} CONTENT "${text_${folder}}" @ONLY)
    list(APPEND units ${unit})
  endforeach()
  set(${list} ${units} PARENT_SCOPE)
endfunction()

add_compile_options(-iquote${PROJECT_SOURCE_DIR})
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # GCC takes a file that another includes for a header.
  add_compile_options(-Wno-subobject-linkage)
endif()
