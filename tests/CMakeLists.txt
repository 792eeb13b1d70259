find_package(GTest REQUIRED)

# One program for each folder of src/.
foreach(part model chain window search analysis formats api)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${part}/*_test.cpp)
  if(sources)
    add_executable(${part}_test ${sources})
    target_include_directories(${part}_test PRIVATE .)
    target_compile_definitions(${part}_test PRIVATE WINMP_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
    target_compile_options(${part}_test PRIVATE -O0)
    target_link_libraries(${part}_test PRIVATE winmp GTest::gmock GTest::gtest_main)
    add_test(NAME ${part} COMMAND ${part}_test)
  endif()
endforeach()
