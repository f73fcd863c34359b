#!/usr/bin/env python3
"""Checks that the manual's links lead somewhere, and that the README links to every page.

The code's own references to pages are checked too. ROOT is the project's, or an installed manual.

Usage: links.py ROOT
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

LINK = re.compile(r"\]\((?!https://)([^)#]*)(?:#([^)]*))?\)")
CODE = ["CMakeLists.txt", "adapters", "benches", "c-tests", "cmake", "include", "scripts", "src"]


def prose(page: Path) -> str:
    return re.sub(r"(?ms)^```.*?^```$", "", page.read_text())


def anchors(page: Path) -> set[str]:
    """The names that GitHub gives the headings."""
    headings = re.findall(r"(?m)^#+ (.*)", prose(page))
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def broken_links(page: Path) -> Iterator[str]:
    for name, anchor in LINK.findall(re.sub(r"`[^`\n]*`", "", prose(page))):
        target = page.parent / name if name else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            yield f"{page}: there is no {name}{anchor and '#'}{anchor}"


def faults(root: Path) -> Iterator[str]:
    readme = (root / "README.md").read_text()
    for page in root.glob("*.md"):
        yield from broken_links(page)
    for page in root.glob("docs/*.md"):
        yield from broken_links(page)
        if f"](docs/{page.name})" not in readme:
            yield f"README.md does not link to {page.name}"
    for file in (file for name in CODE for file in [root / name, *(root / name).rglob("*")]):
        if file.is_file() and file.suffix != ".pyc":
            for name in re.findall(r"docs/[\w-]+\.md", file.read_text(errors="replace")):
                if not (root / name).exists():
                    yield f"{file}: there is no {name}"


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(sys.argv[1]))) or None)
