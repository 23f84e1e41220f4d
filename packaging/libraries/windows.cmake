# What only the desktop needs: SDL2, the OpenXR loader, and a way to call the system's Vulkan.

set(SDL_SHARED OFF)
set(SDL_STATIC ON)
foreach(part DIRECTX HAPTIC HIDAPI JOYSTICK OPENGL OPENGLES POWER RENDER SENSOR TEST XINPUT)
  set(SDL_${part} OFF)
endforeach()
set(SDL2_DISABLE_INSTALL ON)
set(SDL2_DISABLE_UNINSTALL ON)
add_subdirectory(${AIRLENS_SOURCES}/libsdl2 libsdl2 SYSTEM)
target_compile_definitions(SDL2-static INTERFACE SDL_MAIN_HANDLED)

airlens_plain_library(json::cpp libjsoncpp SOURCES src/lib_json/*.cpp INCLUDES include)
add_library(JsonCpp::JsonCpp INTERFACE IMPORTED) # The loader's export takes only an imported one.
target_link_libraries(JsonCpp::JsonCpp INTERFACE json::cpp)
set(CMAKE_POLICY_DEFAULT_CMP0063 NEW)
foreach(option BUILD_API_LAYERS BUILD_CONFORMANCE_TESTS BUILD_TESTS DYNAMIC_LOADER)
  set(${option} OFF)
endforeach()
set(JSONCPP_FOUND ON)
set(CMAKE_DISABLE_FIND_PACKAGE_JsonCpp ON)
set(CMAKE_DISABLE_FIND_PACKAGE_Vulkan ON)
set(PYTHON_EXECUTABLE /usr/bin/python3 CACHE FILEPATH "With Jinja, to generate the loader")
add_subdirectory(${AIRLENS_SOURCES}/openxr-sdk-source openxr SYSTEM)
set(AIRLENS_OPENXR_LOADER $<LINK_ONLY:openxr_loader> PARENT_SCOPE)

# vulkan-1.dll comes with the graphics driver. It is loaded at its first use, so that a machine
# without one can still solve.
file(STRINGS ${host_headers}/vulkan/vulkan_core.h functions REGEX "^VKAPI_ATTR .* VKAPI_CALL vk")
list(TRANSFORM functions REPLACE ".* (vk[A-Za-z0-9]+)\\(.*" "\\1")
list(FILTER functions EXCLUDE REGEX "[A-Z][A-Z]$") # Extensions are looked up at run time.
list(JOIN functions "\n" functions)
file(CONFIGURE OUTPUT vulkan-1.def CONTENT "LIBRARY vulkan-1.dll\nEXPORTS\n${functions}\n")
execute_process(COMMAND ${CMAKE_DLLTOOL} --input-def vulkan-1.def --output-delaylib libvulkan-1.a
  WORKING_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR} COMMAND_ERROR_IS_FATAL ANY)
set_property(TARGET Vulkan::Vulkan APPEND PROPERTY
  INTERFACE_LINK_LIBRARIES ${CMAKE_CURRENT_BINARY_DIR}/libvulkan-1.a)
