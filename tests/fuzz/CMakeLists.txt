# The one file of the xr module keeps graphics out of the fuzzer's build.
add_library(airlens_fuzz_targets OBJECT
  main.cpp protocol.cpp seeds.cpp targets.cpp ${PROJECT_SOURCE_DIR}/src/graphics/xr/remote_address.cpp)
target_link_libraries(airlens_fuzz_targets PUBLIC
  airlens_sample_scans airlens_session airlens_surrogate ZLIB::ZLIB)
target_sources(airlens_fuzz_targets PRIVATE logs.cpp weather.cpp ../year/made_weather.cpp ../fit/made_logs.cpp ../fit/spellings.cpp)
target_link_libraries(airlens_fuzz_targets PUBLIC airlens_decay)

if(AIRLENS_FUZZ)
  add_executable(airlens_fuzzer)
  target_link_libraries(airlens_fuzzer PRIVATE airlens_fuzz_targets -fsanitize=fuzzer)
endif()

add_executable(airlens_fuzz_tests replay_test.cpp)
target_link_libraries(airlens_fuzz_tests PRIVATE airlens_fuzz_targets airlens_test_rooms)
catch_discover_tests(airlens_fuzz_tests ${test_properties})
