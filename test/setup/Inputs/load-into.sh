#!/usr/bin/env bash
# Usage: load-into.sh PLUGIN CHECK_FILE PLUGIN_MAJOR HOST_MAJOR...
# Expects each host's clang-tidy to fail with the output that CHECK_FILE describes.
set -euo pipefail

for host in "${@:4}"; do
  not "clang-tidy-$host" --load "$1" --list-checks '--checks=*' 2>&1 |
    FileCheck "$2" "-DOURS=$3" "-DHOST=$host"
done
