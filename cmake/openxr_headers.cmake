# OpenXR headers that are new enough for Meta's scenes and for futures. Any 1.0 loader will do, since
# extensions are looked up at run time.

set(AIRLENS_OPENXR_INCLUDE_DIR $ENV{HOME}/.cache/airlens/debian13/usr/include
  CACHE PATH "Holds openxr/openxr.h, for systems whose own is too old")
find_path(AIRLENS_SYSTEM_OPENXR_INCLUDE_DIR openxr/openxr.h)

# Sets RESULT to the version of the headers in FOLDER/openxr, or to 0 if there are none.
function(airlens_openxr_version folder result)
  set(${result} 0 PARENT_SCOPE)
  if(EXISTS ${folder}/openxr/openxr.h)
    file(STRINGS ${folder}/openxr/openxr.h line REGEX "^#define XR_CURRENT_API_VERSION ")
    if(line MATCHES "([0-9]+), *([0-9]+), *([0-9]+)")
      set(${result} ${CMAKE_MATCH_1}.${CMAKE_MATCH_2}.${CMAKE_MATCH_3} PARENT_SCOPE)
    endif()
  endif()
endfunction()

add_library(airlens_openxr_headers INTERFACE)
block()
  set(needed 1.1.36)
  airlens_openxr_version("${AIRLENS_SYSTEM_OPENXR_INCLUDE_DIR}" system_version)
  airlens_openxr_version("${AIRLENS_OPENXR_INCLUDE_DIR}" other_version)
  if(system_version VERSION_GREATER_EQUAL needed)
    set(folder ${AIRLENS_SYSTEM_OPENXR_INCLUDE_DIR})
  elseif(other_version VERSION_GREATER_EQUAL needed)
    # A copy, since their neighbours may be another system's C library.
    set(folder ${PROJECT_BINARY_DIR}/openxr-headers)
    file(GLOB headers ${AIRLENS_OPENXR_INCLUDE_DIR}/openxr/*.h)
    foreach(header IN LISTS headers)
      get_filename_component(name ${header} NAME)
      configure_file(${header} ${folder}/openxr/${name} COPYONLY)
    endforeach()
  else()
    message(FATAL_ERROR
      "Airlens needs OpenXR headers of version ${needed} or newer, and found none on the system or "
      "in ${AIRLENS_OPENXR_INCLUDE_DIR}. Run ./dev build, which fetches them, or set "
      "AIRLENS_OPENXR_INCLUDE_DIR to a folder that holds a newer openxr/openxr.h.")
  endif()
  target_include_directories(airlens_openxr_headers SYSTEM INTERFACE ${folder})
endblock()
