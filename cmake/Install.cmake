# The installed package. No file of it names the prefix, so it can be moved.

include(CMakePackageConfigHelpers)

set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/dtnma_ari")
set(pkgconfig_dir "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
set(doc_dir "${CMAKE_INSTALL_DATAROOTDIR}/doc/dtnma_ari")

dtnma_ari_install_libraries()
install(TARGETS dtnma_ari_headers EXPORT dtnma_ari)
install(DIRECTORY include/ TYPE INCLUDE FILES_MATCHING PATTERN *.h PATTERN *.hpp)
# The manual, with all that its links and commands refer to.
file(GLOB top_pages CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/*.md")
install(FILES LICENSE ${top_pages} DESTINATION "${doc_dir}")
install(DIRECTORY docs/ DESTINATION "${doc_dir}/docs" FILES_MATCHING PATTERN *.md)
install(DIRECTORY examples/ DESTINATION "${doc_dir}/examples" USE_SOURCE_PERMISSIONS
  PATTERN build EXCLUDE)
install(DIRECTORY "${notices_dir}" DESTINATION "${doc_dir}")

install(EXPORT dtnma_ari NAMESPACE dtnma_ari:: FILE dtnma_ariTargets.cmake
  DESTINATION "${package_dir}")
set(installed_command "${CMAKE_INSTALL_BINDIR}/${command_file}")
configure_package_config_file("${CMAKE_CURRENT_LIST_DIR}/dtnma_ariConfig.cmake.in"
  dtnma_ariConfig.cmake INSTALL_DESTINATION "${package_dir}"
  PATH_VARS CMAKE_INSTALL_LIBDIR shared_dir installed_command
  NO_SET_AND_CHECK_MACRO NO_CHECK_REQUIRED_COMPONENTS_MACRO)
write_basic_package_version_file(dtnma_ariConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES "${PROJECT_BINARY_DIR}/dtnma_ariConfig.cmake" cmake/dtnma_ariGenerate.cmake
  "${PROJECT_BINARY_DIR}/dtnma_ariConfigVersion.cmake" DESTINATION "${package_dir}")

file(RELATIVE_PATH pc_to_prefix "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_PREFIX}")
string(REGEX REPLACE "/$" "" pc_to_prefix "${pc_to_prefix}")
# A directory that was given as absolute replaces the prefix.
cmake_path(APPEND pc_libdir "\${prefix}" "${CMAKE_INSTALL_LIBDIR}")
cmake_path(APPEND pc_includedir "\${prefix}" "${CMAKE_INSTALL_INCLUDEDIR}")
list(TRANSFORM system_libraries PREPEND -l OUTPUT_VARIABLE pc_private)
string(JOIN " " pc_private ${drop_unused} ${pc_private})
configure_file("${CMAKE_CURRENT_LIST_DIR}/dtnma_ari.pc.in" dtnma_ari.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/dtnma_ari.pc" DESTINATION "${pkgconfig_dir}")

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ)
  if(NOT CMAKE_BUILD_TYPE MATCHES "^(Debug|RelWithDebInfo)$")
    set(CPACK_STRIP_FILES ON)
  endif()
  set(CPACK_SYSTEM_NAME "${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}")
  set(CPACK_RESOURCE_FILE_LICENSE "${PROJECT_SOURCE_DIR}/LICENSE")
  set(CPACK_SOURCE_GENERATOR TGZ)
  set(CPACK_SOURCE_IGNORE_FILES "/[.]git/" "/[.]tools/" "/target/" "/build[^/.]*/" "/__pycache__/")
  include(CPack)
endif()
