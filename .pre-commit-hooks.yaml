# The hooks run the opengl-tidy that is on PATH. See docs/pre-commit.md.
- id: opengl-tidy
  name: opengl-tidy
  description: Refuses a commit with OpenGL bugs or portability faults.
  entry: opengl-tidy --skip-unbuilt --fail-on=bug,portability
  language: system
  types_or: [c, c++]
  require_serial: true

- id: opengl-tidy-fix
  name: opengl-tidy --fix
  description: Applies the safe fixes, and refuses a commit with OpenGL bugs or portability faults.
  entry: opengl-tidy --skip-unbuilt --fail-on=bug,portability --fix
  language: system
  types_or: [c, c++]
  require_serial: true
