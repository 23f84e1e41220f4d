# The target `speech`: PocketSphinx, and the libraries that read and resample sound.

if(WIN32)
  set(sphinx_settings include/win32)
else()
  set(sphinx_settings include/android) # Plain POSIX, with 64 bits.
endif()
airlens_plain_library(sphinx::base sphinxbase
  SOURCES src/libsphinxbase/*/*.c INCLUDES ${sphinx_settings} include)
airlens_plain_library(sphinx::pocket pocketsphinx SOURCES src/libpocketsphinx/*.c INCLUDES include)
target_compile_definitions(sphinx__base PRIVATE HAVE_CONFIG_H)
if(WIN32) # Its settings there are for Microsoft's compiler.
  target_compile_definitions(sphinx__base PUBLIC HAVE_LONG_LONG SIZEOF_LONG_LONG=8)
endif()
target_link_libraries(sphinx__pocket PUBLIC sphinx::base)

foreach(option BUILD_EXAMPLES BUILD_PROGRAMS BUILD_REGTEST ENABLE_CPACK ENABLE_EXTERNAL_LIBS ENABLE_MPEG
    ENABLE_PACKAGE_CONFIG INSTALL_MANPAGES INSTALL_PKGCONFIG_MODULE)
  set(${option} OFF)
endforeach()
add_subdirectory(${AIRLENS_SOURCES}/libsndfile libsndfile SYSTEM)
add_subdirectory(${AIRLENS_SOURCES}/libsamplerate libsamplerate SYSTEM)

add_library(speech INTERFACE)
target_link_libraries(speech INTERFACE sphinx::pocket sndfile samplerate)
