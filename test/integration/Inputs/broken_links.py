"""Prints each link in the Markdown files under a folder that leads to no file."""

import re
import sys
from pathlib import Path

pages = sorted(Path(sys.argv[1]).rglob("*.md"))
if not pages:
    sys.exit("no pages")
for page in pages:
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
    for target in re.findall(r"\]\(([^)#:]+)(?:#[^)]*)?\)", prose):
        if not (page.parent / target).exists():
            print(f"{page}: {target}")
