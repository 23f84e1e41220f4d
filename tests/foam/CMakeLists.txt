# The octree and the OpenFOAM engine, with the real OpenFOAM.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(airlens_foam_tests ${sources} ../support/program.cpp ../support/testing.cpp)
target_include_directories(airlens_foam_tests PRIVATE ..)
target_link_libraries(airlens_foam_tests PRIVATE
  airlens_foam airlens_render nlohmann_json::nlohmann_json stb Catch2::Catch2WithMain)
target_compile_options(airlens_foam_tests PRIVATE -O1)
add_dependencies(airlens_foam_tests airlens examples)
catch_discover_tests(airlens_foam_tests
  WORKING_DIRECTORY ${PROJECT_BINARY_DIR}
  PROPERTIES SKIP_REGULAR_EXPRESSION "AIRLENS_SKIPPED" TIMEOUT 1200)
