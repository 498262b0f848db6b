# Runs at installation. The pages of docs/ now lie in the folder ${manual} itself, beside what was
# one level above them, so the links between the two change.

if(NOT IS_ABSOLUTE "${manual}")
  set(manual "${CMAKE_INSTALL_PREFIX}/${manual}")
endif()

foreach(page IN LISTS CMAKE_INSTALL_MANIFEST_FILES)
  if(NOT page MATCHES "\\.md$")
    continue()
  endif()
  file(RELATIVE_PATH name "${manual}" "${page}")
  file(READ "$ENV{DESTDIR}${page}" text)
  if(name MATCHES "/")
    string(REPLACE "../docs/" "../" text "${text}")
  else()
    string(REPLACE "](../" "](" text "${text}")
  endif()
  file(WRITE "$ENV{DESTDIR}${page}" "${text}")
endforeach()
