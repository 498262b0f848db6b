# Copy to .github/workflows/opengl-tidy.yml. Set the repository variable OPENGL_TIDY_DEB to the
# address of a package that scripts/package built on Debian 12.
name: opengl-tidy

on:
  push:
    branches: [main]
  pull_request:

permissions:
  actions: read
  contents: read
  security-events: write

jobs:
  check:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - name: Install
        env:
          OPENGL_TIDY_DEB: ${{ vars.OPENGL_TIDY_DEB }}
        run: |
          apt-get update
          apt-get install -y ca-certificates cmake curl g++ git ninja-build
          curl --fail --location --output /tmp/opengl-tidy.deb "$OPENGL_TIDY_DEB"
          apt-get install -y /tmp/opengl-tidy.deb
          # Your project's own dependencies:
          apt-get install -y libglew-dev libglfw3-dev

      - uses: actions/checkout@v4

      - name: Configure
        run: cmake -S . -B build -G Ninja -DCMAKE_EXPORT_COMPILE_COMMANDS=ON

      - name: Check
        run: opengl-tidy --fail-on=bug,portability --format=sarif > opengl-tidy.sarif

      - name: Upload the findings
        if: ${{ !cancelled() && hashFiles('opengl-tidy.sarif') != '' }}
        uses: github/codeql-action/upload-sarif@v4
        with:
          sarif_file: opengl-tidy.sarif
          category: opengl-tidy
