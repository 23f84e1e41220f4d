# The libraries, from the system's packages. cross_dependencies.cmake defines the same targets.

set(CGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE TRUE)
set(CGAL_DATA_DIR unused) # CGAL's sample data; naming a folder stops a warning about it.
find_package(CGAL REQUIRED)
find_package(CLI11 REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(glm REQUIRED)
find_package(hwy REQUIRED)
find_package(liblzf REQUIRED)
find_package(nanoflann REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(NLopt REQUIRED)
find_package(SDL2 REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(Vulkan REQUIRED COMPONENTS glslc)
find_package(ZLIB REQUIRED)
if(AIRLENS_TESTS)
  find_package(Catch2 REQUIRED)
endif()

find_path(STB_INCLUDE_DIR stb_truetype.h PATH_SUFFIXES stb REQUIRED)
add_library(stb INTERFACE)
target_include_directories(stb SYSTEM INTERFACE ${STB_INCLUDE_DIR})

find_library(AIRLENS_OPENXR_LOADER openxr_loader REQUIRED)

find_package(PkgConfig REQUIRED)
# Not an imported target: Debian's pocketsphinx.pc names a folder that does not exist.
pkg_check_modules(speech REQUIRED pocketsphinx sphinxbase sndfile samplerate)
add_library(speech INTERFACE)
target_include_directories(speech SYSTEM INTERFACE ${speech_INCLUDE_DIRS})
target_link_libraries(speech INTERFACE ${speech_LINK_LIBRARIES})
pkg_get_variable(speech_models pocketsphinx modeldir)
set(AIRLENS_SPEECH_MODELS ${speech_models} CACHE PATH "The folder of PocketSphinx models")
