file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(airlens_kernels STATIC ${sources})
set_property(TARGET airlens_kernels PROPERTY POSITION_INDEPENDENT_CODE ON)
target_include_directories(airlens_kernels PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(airlens_kernels PUBLIC Threads::Threads PRIVATE hwy::hwy)
# Highway includes each of these again for every instruction set.
set_property(SOURCE column_loops.cpp edge_fluxes.cpp history.cpp sums.cpp sweep.cpp
  PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
# AVX-512, AVX2, SSE4 or NEON, and plain code: more would only lengthen the build.
target_compile_definitions(airlens_kernels PRIVATE
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128)")
if(CMAKE_SYSTEM_PROCESSOR STREQUAL aarch64)
  # Highway's NEON code is marked so, and could not be inlined into other code. No cipher is used.
  target_compile_options(airlens_kernels PRIVATE -march=armv8-a+crypto)
endif()
