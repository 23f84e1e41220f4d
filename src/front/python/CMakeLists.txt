# The Python package. It is laid out in build/python, and installed only as the component `python`.
set(package ${PROJECT_BINARY_DIR}/python/airlens)

add_library(airlens_binding MODULE binding.cpp)
target_link_libraries(airlens_binding PRIVATE Airlens::airlens)
set_target_properties(airlens_binding PROPERTIES
  LIBRARY_OUTPUT_DIRECTORY ${package}/lib BUILD_RPATH_USE_ORIGIN ON INSTALL_RPATH $ORIGIN)

file(GLOB names CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/airlens airlens/*.py)
foreach(name IN LISTS names ITEMS py.typed)
  set(source ${CMAKE_CURRENT_SOURCE_DIR}/airlens/${name})
  add_custom_command(OUTPUT ${package}/${name}
    COMMAND ${CMAKE_COMMAND} -E copy ${source} ${package}/${name} DEPENDS ${source} VERBATIM)
  list(APPEND copies ${package}/${name})
endforeach()
add_custom_target(airlens_python ALL DEPENDS airlens_binding ${copies})

set(only_in_wheel COMPONENT python EXCLUDE_FROM_ALL)
install(FILES ${copies} DESTINATION airlens ${only_in_wheel})
install(TARGETS airlens_binding airlens_library
  LIBRARY DESTINATION airlens/lib NAMELINK_SKIP ${only_in_wheel})
if(AIRLENS_OWN_LASZIP)
  install(FILES ${AIRLENS_OWN_LASZIP} DESTINATION airlens/lib/airlens ${only_in_wheel})
endif()
