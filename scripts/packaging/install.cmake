# What `cmake --install` installs. Only the systemd unit names the prefix, so the tree can move.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(integrations ${PROJECT_SOURCE_DIR}/scripts/integrations)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/xref)

# The programs find each other side by side.
install(TARGETS xrefctl xrefd)
if(TARGET xref-clang)
    set_target_properties(xref-clang PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
    install(TARGETS xref-clang)
endif()

install(TARGETS xref)
install(FILES store/include/xref.h TYPE INCLUDE)
file(RELATIVE_PATH pkgconfig_to_prefix /prefix/${CMAKE_INSTALL_LIBDIR}/pkgconfig /prefix)
configure_file(${CMAKE_CURRENT_LIST_DIR}/xref.pc.in xref.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/xref.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

configure_package_config_file(${CMAKE_CURRENT_LIST_DIR}/xref-config.cmake.in package/xref-config.cmake
    INSTALL_DESTINATION ${package_folder} NO_SET_AND_CHECK_MACRO NO_CHECK_REQUIRED_COMPONENTS_MACRO)
# find_package chooses what a program is compiled against, and source written for one release
# compiles against every later one. What stops a compiled program from loading a library with other
# struct layouts is the soname.
write_basic_package_version_file(package/xref-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(DIRECTORY ${PROJECT_BINARY_DIR}/package/ DESTINATION ${package_folder})

install(DIRECTORY ${integrations}/ DESTINATION ${CMAKE_INSTALL_DATADIR}/xref USE_SOURCE_PERMISSIONS
    PATTERN systemd EXCLUDE PATTERN completions EXCLUDE PATTERN __pycache__ EXCLUDE
    PATTERN node_modules EXCLUDE PATTERN .gitignore EXCLUDE PATTERN package-lock.json EXCLUDE
    PATTERN *.egg-info EXCLUDE REGEX /integrations/python/build$ EXCLUDE)
include(${CMAKE_CURRENT_LIST_DIR}/python.cmake)
install(FILES ${integrations}/completions/xrefctl.bash RENAME xrefctl
    DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES ${integrations}/completions/_xrefctl DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions)
install(FILES ${integrations}/completions/xrefctl.fish
    DESTINATION ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d)
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs TYPE DOC USE_SOURCE_PERMISSIONS)

# --prefix is known only when installing.
install(CODE "
    get_filename_component(PROGRAMS \"\${CMAKE_INSTALL_PREFIX}/${CMAKE_INSTALL_BINDIR}\" ABSOLUTE)
    configure_file(\"${integrations}/systemd/xrefd@.service.in\"
        \"${PROJECT_BINARY_DIR}/xrefd@.service\" @ONLY)")
install(FILES ${PROJECT_BINARY_DIR}/xrefd@.service DESTINATION ${CMAKE_INSTALL_DATADIR}/systemd/user)

if(NOT CMAKE_CROSSCOMPILING)
    add_custom_command(OUTPUT xrefctl.1.gz DEPENDS xrefctl
        COMMAND xrefctl manual man > xrefctl.1 COMMAND gzip -9nf xrefctl.1)
    add_custom_command(OUTPUT xrefd.1.gz DEPENDS xrefd
        COMMAND ${CMAKE_CURRENT_LIST_DIR}/describe-daemon $<TARGET_FILE:xrefd> > xrefd.1
        COMMAND gzip -9nf xrefd.1)
    add_custom_target(manual ALL DEPENDS xrefctl.1.gz xrefd.1.gz)
    install(FILES ${PROJECT_BINARY_DIR}/xrefctl.1.gz ${PROJECT_BINARY_DIR}/xrefd.1.gz
        DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

include(${CMAKE_CURRENT_LIST_DIR}/debian.cmake)
