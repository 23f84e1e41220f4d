# The target OpenSSL::SSL, by OpenSSL's own build, with little beside what TLS 1.3 needs.

include(ExternalProject)
set(built ${CMAKE_CURRENT_BINARY_DIR}/openssl)
set(compiler ${CMAKE_C_COMPILER})
if(ANDROID)
  string(APPEND compiler " --target=${CMAKE_C_COMPILER_TARGET} --sysroot=${CMAKE_SYSROOT}")
endif()
if(CCACHE)
  set(compiler "${CCACHE} ${compiler}")
endif()
if(WIN32)
  set(system mingw64)
  set(system_libraries ws2_32 crypt32)
else()
  set(system linux-generic64)
  set(system_libraries Threads::Threads)
endif()
set(left_out aria asm async autoload-config bf blake2 camellia cast cmac cmp cms comp ct des dsa dso
  dtls ec2m engine idea legacy md4 mdc2 module ocb ocsp psk rc2 rc4 rmd160 scrypt seed shared siphash siv
  sm2 sm3 sm4 srp srtp tests ts ui-console whirlpool)
list(TRANSFORM left_out PREPEND no-)
cmake_host_system_information(RESULT cores QUERY NUMBER_OF_LOGICAL_CORES)

ExternalProject_Add(openssl_build
  SOURCE_DIR ${AIRLENS_SOURCES}/openssl
  BINARY_DIR ${built}
  CONFIGURE_COMMAND perl <SOURCE_DIR>/Configure ${system} ${left_out} --openssldir=/etc/ssl
    CC=${compiler} AR=${CMAKE_AR} RANLIB=${CMAKE_RANLIB} "CFLAGS=-O2 -w -fPIC"
  BUILD_COMMAND ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} make -j${cores} build_libs
  INSTALL_COMMAND ""
  BUILD_BYPRODUCTS ${built}/libssl.a ${built}/libcrypto.a
  LOG_CONFIGURE ON LOG_BUILD ON LOG_OUTPUT_ON_FAILURE ON)

add_library(openssl INTERFACE)
add_dependencies(openssl openssl_build)
target_include_directories(openssl SYSTEM INTERFACE ${built}/include ${AIRLENS_SOURCES}/openssl/include)
target_link_libraries(openssl INTERFACE ${built}/libssl.a ${built}/libcrypto.a ${system_libraries})
add_library(OpenSSL::SSL ALIAS openssl)
