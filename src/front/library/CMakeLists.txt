# libairlens.so, and the package that find_package(Airlens) finds.
include(CMakePackageConfigHelpers)

get_property(visible TARGET airlens_outputs PROPERTY AIRLENS_VISIBLE)
airlens_check_includes(. front/library ${visible})
airlens_sources(sources .)
add_library(airlens_library SHARED ${sources})
add_library(Airlens::airlens ALIAS airlens_library)
target_include_directories(airlens_library PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>)
target_compile_features(airlens_library PUBLIC cxx_std_20)
target_compile_definitions(airlens_library PRIVATE AIRLENS_VERSION="${PROJECT_VERSION}")
target_link_libraries(airlens_library PRIVATE airlens_outputs)
set(exports ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
target_link_options(airlens_library PRIVATE LINKER:--version-script=${exports},--as-needed)
set_target_properties(airlens_library PROPERTIES
  OUTPUT_NAME airlens EXPORT_NAME airlens SOVERSION 1 LINK_DEPENDS ${exports}
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

# Always lib/, since LASzip is looked for in ../lib/airlens.
install(TARGETS airlens_library EXPORT airlens_package LIBRARY DESTINATION lib COMPONENT library)
install(DIRECTORY include/ DESTINATION include COMPONENT library)
install(EXPORT airlens_package NAMESPACE Airlens:: FILE AirlensConfig.cmake
  DESTINATION lib/cmake/Airlens COMPONENT library)
write_basic_package_version_file(AirlensConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/AirlensConfigVersion.cmake
  DESTINATION lib/cmake/Airlens COMPONENT library)
if(AIRLENS_OWN_LASZIP AND NOT AIRLENS_PROGRAM)
  install(FILES ${AIRLENS_OWN_LASZIP} DESTINATION lib/airlens COMPONENT library)
endif()
