include(Catch)
set(timeout 1200)
if(CMAKE_CROSSCOMPILING)
  set(timeout 7200) # qemu's arithmetic is tens of times slower.
endif()

# Tests run in the build folder, where they find the program and the examples.
set(test_properties WORKING_DIRECTORY ${PROJECT_BINARY_DIR} PROPERTIES
  SKIP_REGULAR_EXPRESSION AIRLENS_SKIPPED TIMEOUT ${timeout} ENVIRONMENT AIRLENS_SOURCE_DIR=${PROJECT_SOURCE_DIR})

add_library(airlens_sample_scans STATIC support/model_files.cpp support/sample_scans.cpp support/scan_writers.cpp)
target_include_directories(airlens_sample_scans PUBLIC .)
target_link_libraries(airlens_sample_scans PUBLIC airlens_base liblzf::liblzf nlohmann_json::nlohmann_json ZLIB::ZLIB)
# The time goes into the libraries under test; the tests themselves should compile quickly.
target_compile_options(airlens_sample_scans PUBLIC -O1)

add_library(airlens_test_rooms STATIC
  support/clouds.cpp support/flawed_scans.cpp support/rooms.cpp support/scan_files.cpp support/testing.cpp)
target_link_libraries(airlens_test_rooms PUBLIC airlens_formats airlens_summary airlens_sample_scans ZLIB::ZLIB Catch2::Catch2WithMain)

# airlens_tests(NAME FOLDER [libraries...]) makes airlens_NAME from the sources in FOLDER.
function(airlens_tests name folder)
  airlens_sources(sources ${folder})
  add_executable(airlens_${name} ${sources})
  target_link_libraries(airlens_${name} PRIVATE airlens_test_rooms ${ARGN})
  if(airlens_test_programs IN_LIST ARGN)
    add_dependencies(airlens_${name} airlens examples airlens_test_layer)
  endif()
  catch_discover_tests(airlens_${name} ${test_properties})
endfunction()

airlens_tests(remote_tests remote airlens_remote) # What a headset needs of a server's client.
if(AIRLENS_TLS)
  target_link_libraries(airlens_remote_tests PRIVATE OpenSSL::SSL)
  target_compile_definitions(airlens_remote_tests PRIVATE AIRLENS_TLS)
endif()
if(CMAKE_CROSSCOMPILING)
  airlens_tests(solver_tests solvers)
  return()
endif()

add_library(airlens_test_programs STATIC
  support/demonstration.cpp support/menu_paths.cpp support/program.cpp support/simulator.cpp)
target_link_libraries(airlens_test_programs PUBLIC airlens_test_rooms airlens_ui PRIVATE stb)

add_library(airlens_test_rescans STATIC support/known_rooms.cpp support/rescans.cpp)
target_link_libraries(airlens_test_rescans PUBLIC airlens_test_rooms airlens_registration)

airlens_tests(solver_tests solvers)
airlens_tests(scan_tests scans)
airlens_tests(session_tests session airlens_session) # No graphics, so a sanitizer's build is small.
airlens_tests(tests . airlens_test_programs airlens_ui airlens_xr)
airlens_tests(anchoring_tests anchoring airlens_test_programs airlens_test_rescans)
add_executable(airlens_gaze_printer anchoring/gaze_printer/main.cpp)
target_link_libraries(airlens_gaze_printer PRIVATE airlens_xr)
add_dependencies(airlens_anchoring_tests airlens_gaze_printer)
airlens_tests(app_tests app airlens_test_programs)
airlens_tests(building_tests buildings airlens_test_programs)
airlens_tests(fit_tests fit airlens_test_programs airlens_calibration)
airlens_tests(foam_tests foam airlens_test_programs)
airlens_tests(inverse_tests inverse airlens_test_programs)
airlens_tests(outdoors_tests outdoors airlens_test_programs airlens_report)
airlens_tests(registration_tests registration airlens_test_rescans)
airlens_tests(report_tests report airlens_report)
airlens_tests(results_tests results airlens_test_programs airlens_report)
airlens_tests(search_tests search airlens_test_programs)
if(AIRLENS_SERVE)
  airlens_tests(server_tests server airlens_test_programs)
endif()
airlens_tests(siting_tests siting airlens_test_programs)
airlens_tests(sweep_tests sweep airlens_test_programs airlens_surrogate)
airlens_tests(verdict_tests verdict airlens_test_programs)
airlens_tests(year_tests year airlens_test_programs)
airlens_tests(voice_tests voice airlens_test_programs airlens_ui)
target_compile_definitions(airlens_voice_tests PRIVATE
  AIRLENS_HUMAN_SPEECH="${AIRLENS_SPEECH_MODELS}/../test/data")

airlens_tests(stored_tests stored airlens_test_programs)
add_library(airlens_kill_shim MODULE stored/kill_at_rename/shim.cpp)
add_dependencies(airlens_stored_tests airlens_kill_shim)
target_compile_definitions(airlens_stored_tests PRIVATE AIRLENS_KILL_SHIM="$<TARGET_FILE:airlens_kill_shim>")

add_test(NAME "The report in a browser"
  COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/report/browser_test.py $<TARGET_FILE:airlens>)
add_test(NAME "The tutorial as a reader follows it"
  COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/docs/tutorial_test.py $<TARGET_FILE:airlens>
    ${PROJECT_BINARY_DIR}/examples ${PROJECT_SOURCE_DIR}/docs)
set_tests_properties("The report in a browser" "The tutorial as a reader follows it" PROPERTIES TIMEOUT 1200)

if(AIRLENS_LIBRARY)
  airlens_tests(library_tests library Airlens::airlens)
  add_subdirectory(python)
endif()
add_subdirectory(bench)
add_subdirectory(fuzz)
add_subdirectory(simulator)
