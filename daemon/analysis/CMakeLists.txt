# The format of the records, which xrefctl and xref-clang speak too.
add_library(xref_records STATIC records/json.c records/merge.c records/record.c)
target_include_directories(xref_records PUBLIC ..)
target_link_libraries(xref_records PUBLIC xref_store)

find_package(ZLIB REQUIRED)
add_library(xref_analysis OBJECT
    describe.c fit.c import.c inputs.c javascript.c load.c receiver.c scanned.c)
target_link_libraries(xref_analysis PUBLIC xref_records xref_lang ZLIB::ZLIB)
