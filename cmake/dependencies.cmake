# The libraries, from the system's packages. cross_dependencies.cmake defines the same targets.

set(CGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE TRUE)
set(CGAL_DATA_DIR unused) # CGAL's sample data; naming a folder stops a warning about it.
find_package(CGAL REQUIRED) # It finds Boost too.
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(glm REQUIRED)
find_package(hwy REQUIRED)
find_package(liblzf REQUIRED)
find_package(nanoflann REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(NLopt REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(Vulkan REQUIRED COMPONENTS glslc)
find_package(ZLIB REQUIRED)
if(AIRLENS_TLS)
  find_package(OpenSSL 3 REQUIRED)
endif()
if(AIRLENS_TESTS)
  find_package(Catch2 REQUIRED)
endif()

# Optional, and absent from cross builds. `airlens doctor` names what a build lacks.
option(AIRLENS_DRACO "Read Draco-compressed glTF, if the library is found" ON)
option(AIRLENS_DXFLIB "Read DXF floor plans, if dxflib is found" ON)
option(AIRLENS_LASZIP "Read LAZ, if LASzip is found" ON)
if(AIRLENS_DRACO)
  find_package(draco QUIET)
endif()
if(AIRLENS_LASZIP)
  set(cached_laszip $ENV{HOME}/.cache/airlens/laszip) # From ./dev, where the system has none.
  if(NOT EXISTS "${LASZIP_LIBRARY}") # That folder may have been cleared.
    unset(LASZIP_LIBRARY CACHE)
    unset(LASZIP_INCLUDE_DIR CACHE)
  endif()
  find_path(LASZIP_INCLUDE_DIR laszip/laszip_api.h PATHS ${cached_laszip}/include)
  find_library(LASZIP_LIBRARY liblaszip.so.8 PATHS ${cached_laszip}/lib)
  if(LASZIP_INCLUDE_DIR AND LASZIP_LIBRARY)
    # It is loaded at run time, from ../lib/airlens or else from the system's folders.
    add_library(laszip INTERFACE)
    target_include_directories(laszip SYSTEM INTERFACE ${LASZIP_INCLUDE_DIR})
    target_link_libraries(laszip INTERFACE ${CMAKE_DL_LIBS})
    if(NOT LASZIP_LIBRARY MATCHES "^(/usr)?/lib") # No system package brings this one.
      set(AIRLENS_OWN_LASZIP ${PROJECT_BINARY_DIR}/lib/airlens/liblaszip.so.8)
      configure_file(${LASZIP_LIBRARY} ${AIRLENS_OWN_LASZIP} COPYONLY)
    endif()
  endif()
endif()

find_path(STB_INCLUDE_DIR stb_truetype.h PATH_SUFFIXES stb REQUIRED)
add_library(stb INTERFACE)
target_include_directories(stb SYSTEM INTERFACE ${STB_INCLUDE_DIR})

find_package(PkgConfig REQUIRED)
if(AIRLENS_DXFLIB)
  pkg_check_modules(dxflib QUIET IMPORTED_TARGET dxflib)
endif()

if(NOT AIRLENS_PROGRAM)
  return()
endif()
find_package(CLI11 REQUIRED)
find_package(SDL2 REQUIRED)
find_library(AIRLENS_OPENXR_LOADER openxr_loader REQUIRED)
pkg_check_modules(qrcodegen REQUIRED IMPORTED_TARGET qrcodegencpp)
# Not an imported target: Debian's pocketsphinx.pc names a folder that does not exist.
pkg_check_modules(speech REQUIRED pocketsphinx sphinxbase sndfile samplerate)
add_library(speech INTERFACE)
target_include_directories(speech SYSTEM INTERFACE ${speech_INCLUDE_DIRS})
target_link_libraries(speech INTERFACE ${speech_LINK_LIBRARIES})
pkg_get_variable(speech_models pocketsphinx modeldir)
set(AIRLENS_SPEECH_MODELS ${speech_models} CACHE PATH "The folder of PocketSphinx models")
