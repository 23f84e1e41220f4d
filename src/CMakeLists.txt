# A module may include only those that it USES, and theirs. Each is declared before its users.
airlens_module(base USES kernels)
target_link_libraries(airlens_base PUBLIC fmt::fmt Threads::Threads PRIVATE ZLIB::ZLIB)
if(MINGW) # std::codecvt<wchar_t, char, mbstate_t>::do_in
  set(widen _ZNKSt7codecvtIwciE5do_inERiPKcS3_RS3_PwS5_RS5_)
  set_property(SOURCE base/path_text_windows.cpp PROPERTY
    COMPILE_DEFINITIONS AIRLENS_WRAPPED_WIDEN="__wrap_${widen}")
  target_link_options(airlens_base INTERFACE LINKER:--wrap=${widen})
endif()
airlens_module(geometry USES base)

airlens_module(capture/scan USES geometry
  PRIVATE liblzf::liblzf nlohmann_json::nlohmann_json ZLIB::ZLIB)
if(TARGET draco::draco)
  target_link_libraries(airlens_scan PRIVATE draco::draco)
  target_compile_definitions(airlens_scan PRIVATE AIRLENS_DRACO)
endif()
if(TARGET laszip)
  target_link_libraries(airlens_scan PRIVATE laszip)
  target_compile_definitions(airlens_scan PRIVATE AIRLENS_LASZIP)
  # Its header says `using namespace std`, which would reach the other files.
  set_property(SOURCE capture/scan/laz_posix.cpp PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
endif()
# The test layer is a shared library that reads scans, and so is the app on Android.
set_property(TARGET airlens_base airlens_geometry airlens_scan PROPERTY POSITION_INDEPENDENT_CODE ON)
airlens_module(capture/cloud USES scan PRIVATE Eigen3::Eigen nanoflann::nanoflann)
airlens_module(capture/room USES cloud PRIVATE CGAL::CGAL Eigen3::Eigen nanoflann::nanoflann)

airlens_module(graphics/scene USES base PRIVATE stb)
target_link_libraries(airlens_scene PUBLIC glm::glm)
airlens_embed(airlens_scene font_file ${AIRLENS_FONT})
airlens_module(graphics/render USES scene PRIVATE stb)
target_link_libraries(airlens_render PUBLIC Vulkan::Vulkan)
airlens_embed_shaders(airlens_render)
airlens_module(graphics/xr USES render scan PRIVATE airlens_openxr_headers ${AIRLENS_OPENXR_LOADER})

airlens_module(model/reference USES base PRIVATE tomlplusplus::tomlplusplus)
airlens_embed(airlens_reference gas_table ${PROJECT_SOURCE_DIR}/assets/gases.toml)
airlens_embed(airlens_reference room_use_table ${PROJECT_SOURCE_DIR}/assets/room-uses.toml)
airlens_module(model USES reference room)
airlens_module(mesh USES room PRIVATE CGAL::CGAL)
airlens_module(mesh/octree USES mesh PRIVATE Eigen3::Eigen)
airlens_module(fields USES model octree)
airlens_module(formats USES fields
  PRIVATE nlohmann_json::nlohmann_json tomlplusplus::tomlplusplus ZLIB::ZLIB)

airlens_module(solvers USES fields)
airlens_module(solvers/fem USES solvers PRIVATE Eigen3::Eigen)
airlens_module(solvers/fv USES solvers)
airlens_module(solvers/network USES solvers PRIVATE Eigen3::Eigen)
# Neither errno nor traps are used, and heeding them would keep the stencils from being vectorised.
foreach(target airlens_kernels airlens_fem airlens_fv)
  target_compile_options(${target} PRIVATE -fno-math-errno -fno-trapping-math)
  if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
    # A stencil's loads are not aligned, and at 512 bits every one would straddle two cache lines.
    target_compile_options(${target} PRIVATE -mprefer-vector-width=256)
  endif()
endforeach()
airlens_engine(openfoam)
foreach(script Allrun Allclean)
  string(TOLOWER ${script} name)
  airlens_embed(airlens_openfoam ${name}_script ${CMAKE_CURRENT_SOURCE_DIR}/solvers/openfoam/${script}.sh)
endforeach()
airlens_module(run USES fem fv network ${AIRLENS_ENGINES})
airlens_list_engines(airlens_run run/engine_table.hpp.in)

airlens_module(analysis/figures USES run)
airlens_module(analysis/verdict USES figures)
airlens_module(analysis/summary USES verdict formats PRIVATE nlohmann_json::nlohmann_json)
airlens_module(analysis/search USES summary PRIVATE NLopt::nlopt nlohmann_json::nlohmann_json)
airlens_module(analysis/sweep USES summary formats PRIVATE Threads::Threads)
airlens_module(analysis/surrogate USES sweep PRIVATE Eigen3::Eigen nlohmann_json::nlohmann_json)

airlens_module(report USES summary)
target_compile_definitions(airlens_report PRIVATE AIRLENS_VERSION="${PROJECT_VERSION}")
airlens_embed_in_page(airlens_report report_style ${CMAKE_CURRENT_SOURCE_DIR}/report/report.css)
airlens_embed_in_page(airlens_report report_script ${CMAKE_CURRENT_SOURCE_DIR}/report/report.js)

airlens_module(app/session USES search formats PRIVATE Threads::Threads)
airlens_module(app/holograms USES session scene)
airlens_module(app/voice USES base PRIVATE speech)
if(WIN32)
  set(speech_model ../share/airlens/speech) # From the program's folder.
else()
  set(speech_model ${AIRLENS_SPEECH_MODELS}/en-us)
endif()
target_compile_definitions(airlens_voice PRIVATE AIRLENS_SPEECH_MODEL="${speech_model}")
if(TARGET SDL2::SDL2)
  target_link_libraries(airlens_voice PRIVATE SDL2::SDL2)
  target_compile_definitions(airlens_voice PRIVATE AIRLENS_MICROPHONE)
endif()

airlens_module(app/ui USES holograms xr voice report)

if(TARGET SDL2::SDL2)
  airlens_sources(sources front/cli)
  add_executable(airlens ${sources})
  target_compile_definitions(airlens PRIVATE AIRLENS_VERSION="${PROJECT_VERSION}")
  foreach(example classroom laboratory flat battery-room summer-office)
    string(REPLACE "-" "_" name ${example})
    airlens_embed(airlens ${name}_example ${PROJECT_SOURCE_DIR}/assets/examples/${example}.toml)
  endforeach()
  target_link_libraries(airlens PRIVATE
    airlens_ui airlens_surrogate CLI11::CLI11 SDL2::SDL2)
  if(WIN32)
    enable_language(RC)
    target_sources(airlens PRIVATE ${PROJECT_SOURCE_DIR}/packaging/windows/airlens.rc)
  endif()
endif()

airlens_sources(sources front/android)
if(ANDROID)
  add_library(airlens_android MODULE ${sources})
  target_link_libraries(airlens_android PRIVATE android log)
else() # It is only compiled, with Debian's copies of Android's headers.
  find_path(AIRLENS_ANDROID_HEADERS android/native_activity.h
    PATHS /usr/include/android NO_CMAKE_FIND_ROOT_PATH)
  if(WIN32 OR NOT AIRLENS_ANDROID_HEADERS)
    return()
  endif()
  add_library(airlens_android OBJECT ${sources})
  target_include_directories(airlens_android SYSTEM PRIVATE
    ${AIRLENS_ANDROID_HEADERS} ${AIRLENS_ANDROID_HEADERS}/nativehelper
    ${PROJECT_SOURCE_DIR}/packaging/android/outside-ndk)
endif()
target_link_libraries(airlens_android PRIVATE airlens_ui airlens_openxr_headers)
