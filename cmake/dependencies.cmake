find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(glfw3 3.3 REQUIRED)
set_property(TARGET glfw APPEND PROPERTY INTERFACE_COMPILE_DEFINITIONS GLFW_INCLUDE_NONE)
find_package(glm REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(PNG REQUIRED)
pkg_check_modules(imgui REQUIRED IMPORTED_TARGET imgui)
pkg_check_modules(kissfft REQUIRED IMPORTED_TARGET kissfft-float)
pkg_check_modules(liblo REQUIRED IMPORTED_TARGET liblo)
pkg_check_modules(openexr REQUIRED IMPORTED_TARGET OpenEXR>=3)
pkg_check_modules(spirv_cross REQUIRED IMPORTED_TARGET spirv-cross-c-shared)
pkg_check_modules(stb REQUIRED IMPORTED_TARGET stb)

find_path(WOBBLY_UTFCPP_DIR utf8.h PATH_SUFFIXES utf8cpp REQUIRED)
include_directories(SYSTEM ${WOBBLY_UTFCPP_DIR})

# shaderc: Debian 12's shared library lacks the symbols of glslang, so there the archives are linked as a group.
include(CheckCXXSourceRuns)
set(CMAKE_REQUIRED_LIBRARIES shaderc)
check_cxx_source_runs("#include <shaderc/shaderc.h>
  int main() { return shaderc_compiler_initialize() == nullptr; }" WOBBLY_SHARED_SHADERC_WORKS)
unset(CMAKE_REQUIRED_LIBRARIES)
add_library(wobbly_shaderc INTERFACE)
if(WOBBLY_SHARED_SHADERC_WORKS)
  target_link_libraries(wobbly_shaderc INTERFACE shaderc)
else()
  pkg_check_modules(glslang REQUIRED glslang spirv SPIRV-Tools)
  list(JOIN glslang_LDFLAGS " " glslang_flags)
  target_link_libraries(wobbly_shaderc INTERFACE "-Wl,--start-group -lshaderc_combined ${glslang_flags} -Wl,--end-group")
endif()

# glad writes the OpenGL loader at build time, from the specification that it ships.
find_program(WOBBLY_GLAD glad REQUIRED)
set(glad_dir ${PROJECT_BINARY_DIR}/glad)
add_custom_command(
  OUTPUT ${glad_dir}/src/gl.c ${glad_dir}/include/glad/gl.h
  COMMAND ${WOBBLY_GLAD} --quiet --api gl:core=3.3 --extensions GL_ARB_separate_shader_objects --reproducible
          --out-path ${glad_dir} c
  VERBATIM)
add_library(wobbly_glad STATIC ${glad_dir}/src/gl.c)
target_include_directories(wobbly_glad SYSTEM PUBLIC ${glad_dir}/include)

set(font_dirs /usr/share/fonts /usr/local/share/fonts $ENV{HOME}/Library/Fonts)
set(font_subdirs opentype/inter truetype/inter inter truetype/jetbrains-mono truetype/fork-awesome TTF OTF)
foreach(font "TEXT;Inter-Regular.otf" "HEADING;Inter-SemiBold.otf" "CODE;JetBrainsMono-Regular.ttf"
             "ICON;forkawesome-webfont.ttf")
  list(POP_FRONT font role)
  find_file(WOBBLY_${role}_FONT ${font} PATHS ${font_dirs} PATH_SUFFIXES ${font_subdirs} REQUIRED)
endforeach()
