# Dear ImGui comes without a build. This one makes the package that vcpkg does, from the folder SOURCE.
cmake_minimum_required(VERSION 3.22)
project(imgui LANGUAGES CXX)

find_package(glfw3 REQUIRED)
file(GLOB files ${SOURCE}/im*.cpp ${SOURCE}/im*.h ${SOURCE}/backends/imgui_impl_glfw.* ${SOURCE}/backends/imgui_impl_opengl3*)
add_library(imgui STATIC ${files})
target_include_directories(imgui PRIVATE ${SOURCE} INTERFACE $<INSTALL_INTERFACE:include>)
target_link_libraries(imgui PRIVATE glfw imm32)

list(FILTER files INCLUDE REGEX [[\.h$]])
install(FILES ${files} TYPE INCLUDE)
install(TARGETS imgui EXPORT imgui-config)
install(EXPORT imgui-config NAMESPACE imgui:: DESTINATION share/imgui)
