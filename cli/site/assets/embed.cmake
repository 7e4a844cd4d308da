# cmake -DOUTPUT=FILE -DSCRIPTS=a.js,b.js -P embed.cmake: writes what assets.h declares.
function(embed name)
    set(hex "")
    foreach(file IN LISTS ARGN)
        file(READ "${CMAKE_CURRENT_LIST_DIR}/${file}" more HEX)
        string(APPEND hex "${more}")
    endforeach()
    string(REGEX REPLACE "(..)" "0x\\1," bytes "${hex}")
    file(APPEND "${OUTPUT}" "static const unsigned char ${name}_bytes[] = {${bytes}};\n"
        "const Slice ${name} = {(const char *)${name}_bytes, sizeof ${name}_bytes};\n")
endfunction()

string(REPLACE "," ";" scripts "${SCRIPTS}")
file(WRITE "${OUTPUT}" "#include \"site/assets.h\"\n")
embed(site_css site.css)
embed(site_js ${scripts})
