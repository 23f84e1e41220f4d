find_package(Catch2 REQUIRED)
include(Catch)

file(GLOB sources CONFIGURE_DEPENDS *.cpp support/*.cpp)
add_executable(airlens_tests ${sources})
target_include_directories(airlens_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(airlens_tests PRIVATE
  airlens_io airlens_render nlohmann_json::nlohmann_json stb liblzf::liblzf ZLIB::ZLIB
  Catch2::Catch2WithMain)
# The time goes into the libraries under test; the tests themselves should compile quickly.
target_compile_options(airlens_tests PRIVATE -O1)
add_dependencies(airlens_tests airlens examples airlens_test_layer)

add_subdirectory(search)
add_subdirectory(voice)
add_subdirectory(bench)
add_subdirectory(sweep)
add_subdirectory(report)
add_subdirectory(results)
add_subdirectory(outdoors)
add_subdirectory(foam)

# Tests run in the build folder, where they find the program and the examples.
catch_discover_tests(airlens_tests
  WORKING_DIRECTORY ${PROJECT_BINARY_DIR}
  PROPERTIES SKIP_REGULAR_EXPRESSION "AIRLENS_SKIPPED" TIMEOUT 1200
             ENVIRONMENT AIRLENS_SOURCE_DIR=${PROJECT_SOURCE_DIR})

# The session's tests alone, so that a sanitizer's build needs no graphics.
add_executable(airlens_session_tests EXCLUDE_FROM_ALL
  live_test.cpp session_test.cpp search/suggestion_test.cpp support/rooms.cpp support/testing.cpp)
target_include_directories(airlens_session_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(airlens_session_tests PRIVATE airlens_session Catch2::Catch2WithMain)
set_target_properties(airlens_session_tests PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

add_subdirectory(simulator)
