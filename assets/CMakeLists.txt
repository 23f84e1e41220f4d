# The examples are laid out in the build folder, beside the scan that is generated for them.
set(examples ${PROJECT_BINARY_DIR}/examples)
file(MAKE_DIRECTORY ${examples})
file(GLOB cases CONFIGURE_DEPENDS examples/*.toml examples/*.txt examples/*.csv examples/*.stl examples/*.obj)
foreach(case IN LISTS cases)
  configure_file(${case} ${examples}/ COPYONLY)
endforeach()

add_executable(make_office_scan make_office_scan.cpp)
target_link_libraries(make_office_scan PRIVATE airlens_scan)
set_target_properties(make_office_scan PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
add_custom_command(OUTPUT ${examples}/office.ply
  COMMAND make_office_scan ${examples}
  DEPENDS make_office_scan
  COMMENT "Generating the example's scan")

add_executable(make_weather make_weather.cpp)
target_link_libraries(make_weather PRIVATE airlens_weather)
set_target_properties(make_weather PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
add_custom_command(OUTPUT ${examples}/made-up.epw
  COMMAND make_weather ${examples}
  DEPENDS make_weather ${examples}/office.ply # One writer at a time.
  COMMENT "Making up the example's weather")
add_custom_target(examples ALL DEPENDS ${examples}/office.ply ${examples}/made-up.epw)

install(DIRECTORY ${examples} DESTINATION share/airlens)
