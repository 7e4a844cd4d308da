# `cpack` builds a Debian package.
file(READ ${CMAKE_CURRENT_LIST_DIR}/copyright copyright)
foreach(package libc6-dev libcmark-gfm-dev libjson-c-dev liblmdb-dev libmd-dev libmsgpack-dev
                libtree-sitter-dev libxxhash-dev zlib1g-dev)
    string(APPEND copyright "\n==== ${package} ====\n\n")
    if(EXISTS /usr/share/doc/${package}/copyright)
        file(READ /usr/share/doc/${package}/copyright notice)
        string(APPEND copyright "${notice}")
    else()
        string(APPEND copyright "See that package's copyright file.\n")
    endif()
endforeach()
get_filename_component(grammar_folder ${XREF_GRAMMARS} DIRECTORY)
if(EXISTS ${grammar_folder}/licences)
    file(READ ${grammar_folder}/licences notice)
    string(APPEND copyright "${notice}")
endif()
file(WRITE ${PROJECT_BINARY_DIR}/copyright "${copyright}")
install(FILES ${PROJECT_BINARY_DIR}/copyright TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The xref project" CACHE STRING "The Debian package's maintainer")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "symbol table that knows which pages an edit has made stale")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "xrefd watches a source tree and keeps its symbols and links in LMDB. xrefctl
lists what a doc generator must rebuild, looks symbols up, writes a
cross-referenced site, and serves editors as a language server. The package
also holds libxref, which reads the index, and its header, and a Python package
with a Sphinx extension and a MkDocs plugin.")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS python3-msgpack)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
# The package's name does not hold the soname, so a later version may lack this libxref.so.N. A
# package that links it must therefore depend on exactly this version.
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY "=")
include(CPack)
