set(layer_folder ${PROJECT_BINARY_DIR}/simulator)

file(GLOB layer_sources CONFIGURE_DEPENDS layer/*.cpp)
add_library(airlens_test_layer MODULE ${layer_sources})
target_compile_options(airlens_test_layer PRIVATE -O1)
target_link_libraries(airlens_test_layer PRIVATE airlens_openxr_headers airlens_scan ${CMAKE_DL_LIBS})
# It stays loaded from one instance to the next.
target_link_options(airlens_test_layer PRIVATE LINKER:-z,nodelete,--no-undefined,--exclude-libs,ALL)
set_target_properties(airlens_test_layer PROPERTIES
  LIBRARY_OUTPUT_DIRECTORY ${layer_folder} CXX_VISIBILITY_PRESET hidden)

# The loader lists a layer's extensions from its manifest, so each scene has its own.
# airlens_layer_manifest(SCENE [EXTENSION:VERSION...])
function(airlens_layer_manifest scene)
  list(TRANSFORM ARGN REPLACE "(.+):(.+)" "\n      { \"name\": \"XR_\\1\", \"extension_version\": \"\\2\" }"
    OUTPUT_VARIABLE entries)
  list(JOIN entries "," extensions)
  configure_file(manifest.json.in ${layer_folder}/${scene}/airlens_test_layer.json @ONLY)
endfunction()

set(meta_extensions FB_passthrough:4 FB_scene:4 FB_scene_capture:1 FB_spatial_entity:3
  FB_spatial_entity_container:2 FB_spatial_entity_query:1 FB_spatial_entity_storage:1)
airlens_layer_manifest(none)
set(msft_extensions MSFT_hand_interaction:1 MSFT_scene_understanding:2 MSFT_spatial_anchor:2
  MSFT_spatial_anchor_persistence:2)
airlens_layer_manifest(msft ${msft_extensions})
airlens_layer_manifest(remoting ${msft_extensions} MSFT_holographic_remoting:1
  MSFT_holographic_remoting_speech:1)
set(spatial_extensions EXT_future:2 EXT_spatial_entity:1 EXT_spatial_plane_tracking:1
  EXT_spatial_anchor:1 EXT_spatial_marker_tracking:1 EXT_spatial_persistence:1
  EXT_spatial_persistence_operations:1)
airlens_layer_manifest(ext ${spatial_extensions})
airlens_layer_manifest(meta ${meta_extensions} ${spatial_extensions} META_spatial_entity_mesh:1
  META_boundary_visibility:1 EXT_performance_settings:4 KHR_android_thread_settings:6)
airlens_layer_manifest(meta-boxes ${meta_extensions})

file(GLOB layer_test_sources CONFIGURE_DEPENDS *.cpp)
add_executable(airlens_layer_tests ${layer_test_sources})
target_include_directories(airlens_layer_tests PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_compile_options(airlens_layer_tests PRIVATE -O0)
target_link_libraries(airlens_layer_tests PRIVATE
  airlens_scan airlens_openxr_headers ${AIRLENS_OPENXR_LOADER} Vulkan::Vulkan Catch2::Catch2WithMain)
add_dependencies(airlens_layer_tests airlens_test_layer examples)

# airlens_layer_test(NAME TAGS [options of run.sh...])
function(airlens_layer_test name tags)
  add_test(NAME "The test layer ${name}"
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run.sh --headless ${ARGN} --
            $<TARGET_FILE:airlens_layer_tests> ${tags})
  set_tests_properties("The test layer ${name}" PROPERTIES
    ENVIRONMENT AIRLENS_BUILD_DIR=${PROJECT_BINARY_DIR}
    FAIL_REGULAR_EXPRESSION "test layer: (MISUSE|ERROR);VUID-" TIMEOUT 300)
endfunction()

airlens_layer_test("follows control lines" [none] --validate)
foreach(scene msft meta meta-boxes)
  airlens_layer_test("serves ${scene}" [${scene}]~[unvalidated] --validate --scene ${scene})
endforeach()
foreach(scene msft meta)
  airlens_layer_test("is strict as ${scene}" [${scene}][unvalidated] --scene ${scene})
endforeach()

# Core validation lies below the layer in these, as in the app's tests, and must stay silent.
airlens_layer_test("moves and loses spaces" [spaces] --validate-below)
foreach(topic planes markers anchors refusals)
  airlens_layer_test("has cross-vendor ${topic}" [ext-${topic}] --validate-below --scene ext)
endforeach()
airlens_layer_test("has Microsoft's anchors" [msft-anchors] --validate-below --scene msft)
airlens_layer_test("behaves as a Quest" [quest] --validate-below --scene meta)
