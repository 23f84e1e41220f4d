# The app's frames without a headset. It replaces operator new and stands between the renderer and
# Vulkan, so it is kept out of the other tests' executable.
add_library(airlens_frame_rig STATIC
  frame_rig.cpp tally.cpp ${PROJECT_SOURCE_DIR}/src/front/cli/heap.cpp)
target_include_directories(airlens_frame_rig PUBLIC ..)
target_link_libraries(airlens_frame_rig PUBLIC airlens_ui)
target_link_options(airlens_frame_rig INTERFACE
  LINKER:--wrap=vkCmdDraw,--wrap=vkCreateBuffer,--wrap=vkAllocateMemory)

foreach(name frame drag)
  add_executable(airlens_${name}_bench ${name}.cpp)
  target_link_libraries(airlens_${name}_bench PRIVATE airlens_frame_rig nlohmann_json::nlohmann_json)
  target_compile_definitions(airlens_${name}_bench PRIVATE
    AIRLENS_EXAMPLES="${PROJECT_BINARY_DIR}/examples")
  add_dependencies(airlens_${name}_bench examples)
endforeach()

add_executable(airlens_stencil_bench stencils.cpp ${PROJECT_SOURCE_DIR}/src/front/cli/heap.cpp)
target_include_directories(airlens_stencil_bench PRIVATE ..)
target_link_libraries(airlens_stencil_bench PRIVATE airlens_base nlohmann_json::nlohmann_json)

add_executable(airlens_live_bench live.cpp ${PROJECT_SOURCE_DIR}/src/front/cli/heap.cpp)
target_include_directories(airlens_live_bench PRIVATE ..)
target_link_libraries(airlens_live_bench PRIVATE airlens_session nlohmann_json::nlohmann_json)

add_executable(airlens_locate_bench locate.cpp ${PROJECT_SOURCE_DIR}/src/front/cli/heap.cpp)
target_include_directories(airlens_locate_bench PRIVATE ..)
target_link_libraries(airlens_locate_bench PRIVATE airlens_inverse nlohmann_json::nlohmann_json)
target_compile_definitions(airlens_locate_bench PRIVATE AIRLENS_EXAMPLES="${PROJECT_BINARY_DIR}/examples")

add_custom_target(benchmarks)
add_dependencies(benchmarks airlens examples airlens_frame_bench airlens_drag_bench airlens_live_bench
  airlens_locate_bench airlens_stencil_bench)
if(AIRLENS_LIBRARY)
  add_dependencies(benchmarks airlens_python)
endif()

add_executable(airlens_frame_tests frame_test.cpp)
target_link_libraries(airlens_frame_tests PRIVATE airlens_frame_rig airlens_test_rooms)
catch_discover_tests(airlens_frame_tests ${test_properties})
