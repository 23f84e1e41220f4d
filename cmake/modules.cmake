# Designated initialisers leave members at their defaults on purpose, as Vulkan structs need.
add_compile_options(-Wall -Wextra -Wconversion -Wno-missing-field-initializers)
add_compile_options(-fno-semantic-interposition) # Position-independent code then inlines as usual.
add_compile_options(-fmacro-prefix-map=${PROJECT_SOURCE_DIR}/=)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  if(CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    add_compile_options(-Wno-restrict) # GCC 12 finds overlaps in std::string that are not there.
  endif()
  if(CMAKE_UNITY_BUILD) # One file's names are then in sight of the next, and it counts as a header.
    add_compile_options(-Wshadow=local -Wno-subobject-linkage)
  else()
    add_compile_options(-Wshadow)
  endif()
endif()
if(WIN32)
  add_compile_definitions(NOMINMAX WIN32_LEAN_AND_MEAN)
endif()

# Sets RESULT to the sources in FOLDER that are for this system: NAME_posix.cpp or NAME_windows.cpp.
function(airlens_sources result folder)
  file(GLOB sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/*.cpp)
  if(WIN32)
    list(FILTER sources EXCLUDE REGEX "_posix\\.cpp$")
    # The macros of windows.h would reach the other files.
    file(GLOB own ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/*_windows.cpp)
    set_property(SOURCE ${own} PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
  else()
    list(FILTER sources EXCLUDE REGEX "_windows\\.cpp$")
  endif()
  set(${result} ${sources} PARENT_SCOPE)
endfunction()

# airlens_module(NAME [USES modules...] [PRIVATE targets...])
# Makes the library airlens_NAME from the sources in the folder NAME.
function(airlens_module name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "USES;PRIVATE")
  airlens_sources(sources ${name})
  add_library(airlens_${name} STATIC ${sources})
  list(TRANSFORM arg_USES PREPEND airlens_)
  target_include_directories(airlens_${name} PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(airlens_${name} PUBLIC ${arg_USES} PRIVATE ${arg_PRIVATE})
endfunction()
