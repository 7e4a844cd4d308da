# It links the shared library, as another program would.
add_executable(test-library library/exactness.c library/pages.c library/random_findings.c)
target_link_libraries(test-library PRIVATE xref)
