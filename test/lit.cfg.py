"""Configures lit: which files are tests, and the substitutions of docs/adding-a-check.md."""

import os
import shlex
import shutil
from pathlib import Path

import lit.formats

if not hasattr(config, "build_root"):
    # lit was given a path in the source tree; the build's configuration loads this file again.
    if "build" not in lit_config.params:
        lit_config.fatal("run the tests with scripts/lit, or pass --param build=FOLDER")
    lit_config.load_config(config, f"{lit_config.params['build']}/test/lit.site.cfg.py")
    raise SystemExit

root, build, tools = Path(config.source_root), Path(config.build_root), Path(config.llvm_tools)
plugin = build / "lib/opengl-tidy.so"
loaders = build / "test/loaders"
# A build with the sanitizers has a wrapper that loads their runtime.
is_sanitized = (build / "bin/clang-tidy").exists()
tidy = build / "bin/clang-tidy" if is_sanitized else tools / "clang-tidy"

config.name = "opengl-tidy"
config.test_format = lit.formats.ShTest()
config.suffixes = [".c", ".cpp", ".m", ".mm", ".test"]
config.excludes = ["Inputs"]
config.test_source_root = str(root / "test")
config.test_exec_root = str(build / "test")

# This build's LLVM comes first, so clang, clang-tidy, FileCheck, not and split-file are its own.
config.environment["PATH"] = os.pathsep.join([str(build / "bin"), str(tools), os.environ["PATH"]])
config.environment["PYTHONDONTWRITEBYTECODE"] = "1"
# Empty turns the runner's cache off, so that tests leave nothing in the home folder.
config.environment["OPENGL_TIDY_CACHE_DIR"] = ""
config.available_features.add(f"llvm-{config.llvm_major}")
if is_sanitized:
    config.available_features.add("sanitized")
if (build / "bin/opengl-clangd").exists():
    config.available_features.add("clangd")
if shutil.which("dpkg-shlibdeps"):
    config.available_features.add("dpkg")

# clang-tidy has had --load since 14.
other_majors = [
    major
    for major in range(14, 40)
    if major != int(config.llvm_major) and shutil.which(f"clang-tidy-{major}")
]
if other_majors:
    config.available_features.add("other-llvm")

qt_modules = ["", "QtCore", "QtGui", "QtOpenGL", "QtWidgets"]
substitutions = {
    "%build": [build],
    "%cc": [tools / "clang"],
    "%check": [config.python, root / "test/driver/check.py", "--plugin", plugin],
    "%cxx": [tools / "clang++"],
    "%editor": [
        "env",
        f"PYTHONPATH={root}/benchmarks",
        config.python,
        root / "test/editor/Inputs/editor.py",
    ],
    "%glad": [f"-I{loaders}/glad/include"],
    "%glad_debug": [f"-I{loaders}/glad_debug/include"],
    "%glad_mx": [f"-I{loaders}/glad_mx/include"],
    "%llvm_major": [config.llvm_major],
    "%other_majors": other_majors,
    "%plugin": [plugin],
    "%python": [config.python],
    "%qt": ["-fPIC", *(f"-isystem{Path(config.qt_include, module)}" for module in qt_modules)],
    "%root": [root],
    "%tidy": [tidy, "--load", plugin],
}
for name, words in substitutions.items():
    config.substitutions.append((rf"{name}\b", shlex.join(map(str, words))))
