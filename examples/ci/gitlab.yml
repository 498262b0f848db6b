# Add to .gitlab-ci.yml. Set the CI/CD variable OPENGL_TIDY_DEB to the address of a package that
# scripts/package built on Debian 12.
opengl-tidy:
  image: debian:12
  before_script:
    - apt-get update
    - apt-get install -y ca-certificates cmake curl g++ git ninja-build
    - curl --fail --location --output /tmp/opengl-tidy.deb "$OPENGL_TIDY_DEB"
    - apt-get install -y /tmp/opengl-tidy.deb
    # Your project's own dependencies:
    - apt-get install -y libglew-dev libglfw3-dev
  script:
    - cmake -S . -B build -G Ninja -DCMAKE_EXPORT_COMPILE_COMMANDS=ON
    - opengl-tidy --fail-on=bug,portability
