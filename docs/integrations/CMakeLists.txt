cmake_minimum_required(VERSION 3.18)
project(Shapes NONE)

find_package(xref REQUIRED)
xref_add_pages(docs PAGE pages/%.html TRACK lines COMMAND ./render <SOURCE> <PAGE>)
xref_add_site(site)
