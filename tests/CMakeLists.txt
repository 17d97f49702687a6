find_package(GTest REQUIRED)

# wobbly_tests(FOLDER LIBRARY...) builds the folder's sources into one test program, FOLDER_tests.
function(wobbly_tests name)
  file(GLOB sources CONFIGURE_DEPENDS ${name}/*.cpp)
  if(NOT sources)
    return()
  endif()
  add_executable(${name}_tests ${sources})
  target_link_libraries(${name}_tests PRIVATE wobbly_test_support GTest::gmock_main ${ARGN})
  add_test(NAME ${name} COMMAND ${name}_tests --gtest_brief=1)
endfunction()

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(wobbly_test_support STATIC ${support_sources})
target_include_directories(wobbly_test_support PUBLIC .)
target_link_libraries(wobbly_test_support PUBLIC wobbly_core)
target_compile_definitions(wobbly_test_support PUBLIC WOBBLY_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
  WOBBLY_BINARY_DIR="${PROJECT_BINARY_DIR}")
# The tests spend their time in the libraries; unoptimised, they build twice as fast.
target_compile_options(wobbly_test_support PUBLIC -O0)

wobbly_tests(core wobbly_core)
wobbly_tests(platform wobbly_platform)
wobbly_tests(formula wobbly_formula wobbly_codegen nlohmann_json::nlohmann_json)
wobbly_tests(analysis wobbly_analysis)
wobbly_tests(io wobbly_io)
wobbly_tests(codegen wobbly_codegen)
wobbly_tests(gpu wobbly_gpu wobbly_io)
wobbly_tests(targets wobbly_gpu wobbly_io)
wobbly_tests(runners wobbly_codegen wobbly_io nlohmann_json::nlohmann_json)
