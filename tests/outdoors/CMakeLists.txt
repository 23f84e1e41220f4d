# The air round buildings, and the export of meshes, in an executable that is quick to build.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(airlens_outdoors_tests ${sources} ../support/program.cpp ../support/testing.cpp)
target_include_directories(airlens_outdoors_tests PRIVATE ..)
target_link_libraries(airlens_outdoors_tests PRIVATE
  airlens_report airlens_render nlohmann_json::nlohmann_json stb Catch2::Catch2WithMain)
target_compile_options(airlens_outdoors_tests PRIVATE -O1)
add_dependencies(airlens_outdoors_tests airlens)
catch_discover_tests(airlens_outdoors_tests
  WORKING_DIRECTORY ${PROJECT_BINARY_DIR} PROPERTIES TIMEOUT 1200)
