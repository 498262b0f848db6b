"""Prints the commands of an example CI job, less those that install packages, as a script."""

import sys
from pathlib import Path

import yaml

document = yaml.safe_load(Path(sys.argv[1]).read_text())
print("set -e")
if "jobs" in document:
    for step in document["jobs"]["check"]["steps"]:
        if "run" in step and step["name"] != "Install":
            print(step["run"])
else:
    print(*document["opengl-tidy"]["script"], sep="\n")
