# Run by `cmake --install`: the desktop knows of a file type, and of its program, only from these two caches.
# While a package is staged they are left to the package manager.
if(NOT DEFINED ENV{DESTDIR} AND NOT CMAKE_INSTALL_PREFIX MATCHES "/_CPack_Packages/")
  cmake_path(ABSOLUTE_PATH data_dir BASE_DIRECTORY "${CMAKE_INSTALL_PREFIX}")
  execute_process(COMMAND update-mime-database "${data_dir}/mime" RESULT_VARIABLE type_failed)
  execute_process(COMMAND update-desktop-database "${data_dir}/applications" RESULT_VARIABLE program_failed)
  if(type_failed OR program_failed)
    message(STATUS "A double click will not open .wobbly files. That takes shared-mime-info and desktop-file-utils.")
  endif()
endif()
