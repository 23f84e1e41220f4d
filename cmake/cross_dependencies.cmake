# The libraries for another system. Header-only ones are the build machine's own, and the others are
# compiled from the Debian sources that packaging/sources.sh unpacks.

enable_language(C)
set(AIRLENS_SOURCES $ENV{HOME}/.cache/airlens/sources CACHE PATH "From packaging/sources.sh")
set(AIRLENS_HOST_INCLUDE_DIR /usr/include CACHE PATH "Holds the header-only libraries")
if(NOT EXISTS ${AIRLENS_SOURCES}/qr-code-generator)
  message(FATAL_ERROR "${AIRLENS_SOURCES} lacks the libraries' sources. Run packaging/sources.sh.")
endif()

# Links, since their neighbours are the build machine's C library.
set(host_headers ${PROJECT_BINARY_DIR}/host-headers)
file(MAKE_DIRECTORY ${host_headers})
foreach(name boost catch2 CGAL CLI eigen3 fmt glm nanoflann.hpp nlohmann stb toml++ vk_video vulkan)
  file(CREATE_LINK ${AIRLENS_HOST_INCLUDE_DIR}/${name} ${host_headers}/${name} SYMBOLIC)
endforeach()

# airlens_host_library(TARGET [DEFINITIONS...])
function(airlens_host_library target)
  add_library(${target} INTERFACE IMPORTED)
  target_include_directories(${target} INTERFACE
    ${host_headers} ${host_headers}/eigen3 ${host_headers}/stb)
  target_compile_definitions(${target} INTERFACE ${ARGN})
endfunction()

foreach(target Boost::boost CLI11::CLI11 Eigen3::Eigen glm::glm nanoflann::nanoflann
    nlohmann_json::nlohmann_json stb tomlplusplus::tomlplusplus Vulkan::Vulkan)
  airlens_host_library(${target})
endforeach()
# CGAL then uses its own exact numbers; with Boost 1.74's, it finds no room in any scan. That Boost
# would also use a base class that libc++ has dropped.
airlens_host_library(CGAL::CGAL CGAL_DISABLE_GMP CGAL_DO_NOT_USE_BOOST_MP BOOST_NO_CXX98_FUNCTION_BASE)
target_compile_options(CGAL::CGAL INTERFACE -frounding-math)
airlens_host_library(fmt::fmt FMT_HEADER_ONLY)

if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  list(APPEND CMAKE_FIND_ROOT_PATH ${AIRLENS_SOURCES}/zlib-arm64)
endif()
set(ZLIB_USE_STATIC_LIBS ON)
find_package(ZLIB REQUIRED)

find_program(AIRLENS_GLSLC glslc NO_CMAKE_FIND_ROOT_PATH REQUIRED)
add_executable(Vulkan::glslc IMPORTED)
set_target_properties(Vulkan::glslc PROPERTIES IMPORTED_LOCATION ${AIRLENS_GLSLC})

set(AIRLENS_SPEECH_MODELS /usr/share/pocketsphinx/model CACHE PATH "The folder of PocketSphinx models")
add_subdirectory(${PROJECT_SOURCE_DIR}/packaging/libraries EXCLUDE_FROM_ALL SYSTEM)
