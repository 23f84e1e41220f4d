# Opening result folders, in an executable that is quick to build.
add_executable(airlens_results_tests
  file_test.cpp folder_test.cpp program_test.cpp
  ../support/demonstration.cpp ../support/program.cpp ../support/rooms.cpp
  ../support/simulator.cpp ../support/testing.cpp)
target_include_directories(airlens_results_tests PRIVATE ..)
target_link_libraries(airlens_results_tests PRIVATE airlens_render stb Catch2::Catch2WithMain)
target_compile_options(airlens_results_tests PRIVATE -O1)
add_dependencies(airlens_results_tests airlens airlens_test_layer)
catch_discover_tests(airlens_results_tests
  WORKING_DIRECTORY ${PROJECT_BINARY_DIR}
  PROPERTIES TIMEOUT 1200 ENVIRONMENT AIRLENS_SOURCE_DIR=${PROJECT_SOURCE_DIR})
