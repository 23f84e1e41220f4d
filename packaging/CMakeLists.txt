# What `cmake --install` lays out, and what CPack makes of it.
if(NOT TARGET airlens)
  return()
endif()

set(doc share/doc/airlens)
install(TARGETS airlens)
install(FILES ${PROJECT_SOURCE_DIR}/README.md linux/copyright DESTINATION ${doc})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${doc})
if(AIRLENS_OWN_LASZIP)
  install(FILES ${AIRLENS_OWN_LASZIP} DESTINATION lib/airlens)
endif()

set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR}/packages)
set(CPACK_STRIP_FILES ON)
string(TOLOWER airlens-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}
  CPACK_PACKAGE_FILE_NAME)

if(WIN32)
  install(DIRECTORY ${AIRLENS_SPEECH_MODELS}/en-us/ DESTINATION share/airlens/speech)
  set(CPACK_GENERATOR ZIP)
else()
  # Writes what `airlens COMMAND` prints to FILE.
  function(airlens_print command file)
    add_custom_command(OUTPUT ${file} COMMAND airlens ${command} > ${file} DEPENDS airlens VERBATIM)
  endfunction()
  airlens_print(manual airlens.1)
  airlens_print(completion airlens.bash)
  add_custom_command(OUTPUT airlens.1.gz COMMAND gzip -9nkf airlens.1 DEPENDS airlens.1)
  add_custom_target(manual ALL DEPENDS airlens.1.gz airlens.bash)

  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/airlens.1.gz DESTINATION share/man/man1)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/airlens.bash
    DESTINATION share/bash-completion/completions RENAME airlens)
  install(FILES linux/airlens.desktop DESTINATION share/applications)
  install(FILES linux/airlens.svg DESTINATION share/icons/hicolor/scalable/apps)

  set(CPACK_GENERATOR DEB TGZ)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_PACKAGE_CONTACT "The Airlens authors <root@localhost>" CACHE STRING "Who makes the packages")
  set(CPACK_PACKAGE_DESCRIPTION
    "Scan a room, say where air comes in and goes out and where gas leaks, and watch\nboth move: in a mixed-reality headset, in a window or in a report.")
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "mesa-vulkan-drivers | vulkan-icd, pocketsphinx-en-us")
  if(TARGET laszip AND NOT AIRLENS_OWN_LASZIP)
    set(CPACK_DEBIAN_PACKAGE_RECOMMENDS liblaszip8)
  endif()
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "monado-service, openfoam, openmpi-bin")
endif()
set(CPACK_VERBATIM_VARIABLES ON)
include(CPack)
