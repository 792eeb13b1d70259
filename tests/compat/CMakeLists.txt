# What users made with release 0.1.0 keeps working: a program, a model, a result and a sweep file.
if(TARGET winmp_cli)
  add_test(NAME compat COMMAND bash ${CMAKE_CURRENT_LIST_DIR}/try.sh
    ${PROJECT_BINARY_DIR} ${CMAKE_COMMAND} ${CMAKE_CXX_COMPILER})
endif()
