# wobbly_embed(OUT_SOURCES NAME=FILE...) makes the sources that put each FILE into the program under NAME.
# Each file has a source of its own, so editing a shader does not compile the fonts again.

if(CMAKE_SCRIPT_MODE_FILE)
  file(READ ${FILE} bytes HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
  file(SIZE ${FILE} size)
  file(WRITE ${OUTPUT} "extern const char ${SYMBOL}[] = \"${bytes}\";\nextern const unsigned ${SYMBOL}_size = ${size};\n")
  return()
endif()

function(wobbly_embed out_sources)
  set(dir ${PROJECT_BINARY_DIR}/embedded)
  foreach(pair IN LISTS ARGN)
    string(REGEX MATCH "^([^=]+)=(.+)$" pair "${pair}")
    set(name ${CMAKE_MATCH_1})
    set(file ${CMAKE_MATCH_2})
    string(MAKE_C_IDENTIFIER "embedded_${name}" symbol)
    add_custom_command(
      OUTPUT ${dir}/${symbol}.cpp
      COMMAND ${CMAKE_COMMAND} -DFILE=${file} -DSYMBOL=${symbol} -DOUTPUT=${dir}/${symbol}.cpp
              -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
      DEPENDS ${file}
      VERBATIM)
    list(APPEND sources ${dir}/${symbol}.cpp)
    string(APPEND declarations "extern const char ${symbol}[];\nextern const unsigned ${symbol}_size;\n")
    string(APPEND rows "    {\"${name}\", {${symbol}, ${symbol}_size}},\n")
  endforeach()
  set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS $<$<NOT:$<BOOL:${MSVC}>>:-Wno-overlength-strings>)
  file(CONFIGURE OUTPUT ${dir}/index.cpp CONTENT [[
#include "assets/assets.hpp"
@declarations@
std::span<const wobbly::Asset> wobbly::all_assets() {
  static const Asset assets[] = {
@rows@  };
  return assets;
}
]] @ONLY)
  set(${out_sources} ${sources} ${dir}/index.cpp PARENT_SCOPE)
endfunction()
