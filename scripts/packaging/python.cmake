# The Python package is installed with the other integrations, in share/xref/python. This adds what
# pip would: the metadata from which MkDocs learns of the plugin, and a way for Python to find both.
set(python_folder ${CMAKE_INSTALL_DATADIR}/xref/python)
set(metadata ${PROJECT_BINARY_DIR}/python/xref.dist-info)
file(STRINGS ${integrations}/python/pyproject.toml plugin REGEX "^xref = \".*:")
string(REPLACE "\"" "" plugin "${plugin}")
file(WRITE ${metadata}/METADATA "Metadata-Version: 2.1\nName: xref\nVersion: ${PROJECT_VERSION}\n")
file(WRITE ${metadata}/entry_points.txt "[mkdocs.plugins]\n${plugin}\n")
install(DIRECTORY ${metadata} DESTINATION ${python_folder})

# Python adds the folder that a .pth file names to its path. Each place below is three folders deep.
file(WRITE ${PROJECT_BINARY_DIR}/python/xref.pth "../../../${python_folder}\n")
find_program(XREF_PYTHON python3 HINTS /usr/bin DOC "The Python that is to find the package")
set(python_name python3)
if(XREF_PYTHON)
    execute_process(COMMAND ${XREF_PYTHON} -c "import sys; print(end='python%d.%d' % sys.version_info[:2])"
        OUTPUT_VARIABLE python_name)
endif()
# --prefix is known only when installing. Debian's Python has folders of its own for two of them.
install(CODE "
    set(packages ${python_name}/site-packages)
    if(EXISTS /etc/debian_version AND CMAKE_INSTALL_PREFIX MATCHES \"/usr/?$\")
        set(packages python3/dist-packages)
    elseif(EXISTS /etc/debian_version AND CMAKE_INSTALL_PREFIX MATCHES \"/usr/local/?$\")
        set(packages ${python_name}/dist-packages)
    endif()
    file(INSTALL \"${PROJECT_BINARY_DIR}/python/xref.pth\"
        DESTINATION \"\${CMAKE_INSTALL_PREFIX}/lib/\${packages}\")")
