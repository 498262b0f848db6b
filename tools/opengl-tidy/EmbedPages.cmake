# Usage: cmake -DFOLDER=docs/checks -DOUTPUT=FILE -P EmbedPages.cmake
# Writes the checks' pages as a list of C++ string literals.

file(GLOB pages "${FOLDER}/*.md")
list(FILTER pages EXCLUDE REGEX "README.md$")
set(literals "")
foreach(page IN LISTS pages)
  file(READ "${page}" text)
  string(FIND "${text}" "# opengl-" title)
  string(SUBSTRING "${text}" ${title} -1 text)
  string(APPEND literals "R\"page(${text})page\",\n")
endforeach()
file(WRITE "${OUTPUT}" "${literals}")
