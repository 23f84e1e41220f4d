# Files built into the program, so that it needs nothing beside itself at run time.

if(CMAKE_SCRIPT_MODE_FILE)
  file(READ ${INPUT} hex HEX)
  string(REGEX REPLACE "(..)" "0x\\1," bytes "${hex}")
  file(WRITE ${OUTPUT}
    "#include <span>\n"
    "namespace airlens::embedded {\n"
    "std::span<const unsigned char> ${NAME}() {\n"
    "  alignas(4) static const unsigned char bytes[] = {${bytes}};\n"
    "  return bytes;\n"
    "}\n}\n")
  return()
endif()

find_file(AIRLENS_FONT DejaVuSans.ttf
  PATHS /usr/share/fonts
  PATH_SUFFIXES truetype/dejavu dejavu TTF
  DOC "The TrueType font built into the program"
  NO_CMAKE_FIND_ROOT_PATH REQUIRED)

# Defines airlens::embedded::NAME() in TARGET, returning the bytes of INPUT.
function(airlens_embed target name input)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/embedded/${name}.cpp)
  add_custom_command(OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} -DNAME=${name} -DINPUT=${input} -DOUTPUT=${output}
            -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
    DEPENDS ${input} ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
    COMMENT "Embedding ${name}"
    VERBATIM)
  target_sources(${target} PRIVATE ${output})
  set_property(SOURCE ${output} PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()

# Embeds a style sheet or a script, and defines NAME_hash() beside it: its SHA-256 in base 64, by
# which a page's Content-Security-Policy admits it and nothing else.
function(airlens_embed_in_page target name input)
  airlens_embed(${target} ${name} ${input})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${input})
  file(SHA256 ${input} hex)
  set(digits ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/)
  set(hash "")
  foreach(place RANGE 42) # Six bits each, which lie within two hexadecimal digits.
    math(EXPR first "${place} * 3 / 2")
    string(SUBSTRING ${hex}0 ${first} 2 pair)
    math(EXPR value "(0x${pair} >> (2 - ${place} % 2 * 2)) & 63")
    string(SUBSTRING ${digits} ${value} 1 digit)
    string(APPEND hash ${digit})
  endforeach()
  set(file ${CMAKE_CURRENT_BINARY_DIR}/embedded/${name}_hash.txt)
  file(CONFIGURE OUTPUT ${file} CONTENT "${hash}=")
  airlens_embed(${target} ${name}_hash ${file})
endfunction()

# Compiles every shader to SPIR-V and embeds it: shaders/line.vert becomes line_vert().
function(airlens_embed_shaders target)
  set(folder ${PROJECT_SOURCE_DIR}/shaders)
  file(GLOB shaders CONFIGURE_DEPENDS ${folder}/*.vert ${folder}/*.frag ${folder}/*.comp)
  file(GLOB includes CONFIGURE_DEPENDS ${folder}/*.glsl)
  foreach(shader IN LISTS shaders)
    get_filename_component(file ${shader} NAME)
    string(REPLACE "." "_" name ${file})
    set(spirv ${CMAKE_CURRENT_BINARY_DIR}/${file}.spv)
    add_custom_command(OUTPUT ${spirv}
      COMMAND Vulkan::glslc --target-env=vulkan1.1 -O -Werror ${shader} -o ${spirv}
      DEPENDS ${shader} ${includes}
      COMMENT "Compiling ${file}"
      VERBATIM)
    airlens_embed(${target} ${name} ${spirv})
  endforeach()
endfunction()
