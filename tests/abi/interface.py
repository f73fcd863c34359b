"""Reads the C interface from the header and from the built libraries."""

from __future__ import annotations

import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
HEADER = ROOT / "include/dtnma_ari.h"


@dataclass
class Header:
    """The declarations of a header by name, each on one line and without parameter names."""

    macros: dict[str, str]
    types: dict[str, str]
    functions: dict[str, str]


def without_comments(source: str) -> str:
    """C or Rust source without comments, and with empty strings."""
    pattern = r"""'(?:\\.|[^\\'])'|"(?:\\.|[^\\"])*"|/\*.*?\*/|//[^\n]*"""
    return re.sub(
        pattern, lambda found: '""' if found[0][0] in "\"'" else " ", source, flags=re.DOTALL
    )


def _without_parameter_names(declaration: str) -> str:
    return re.sub(r"(?<=[\w*]) ?(?<=[ *])\w+(?=(\[\w*\])?(,|\)(?!\()))", "", declaration)


def read_header(text: str) -> Header:
    text = re.sub(r"/\*.*?\*/|//[^\n]*", " ", text, flags=re.DOTALL)
    text = re.sub(r"#ifdef __cplusplus.*?#endif", "", text, flags=re.DOTALL)
    text = re.sub(r"\s*\\\n\s*", " ", text)
    # The hints for compilers are no part of the interface: the header takes their macros back.
    for hint in re.findall(r"^#undef (\w+)", text, flags=re.MULTILINE):
        text = re.sub(rf"#define {hint}\b.*|(?<!define )\b{hint}\(.*?\)", "", text)
    macros = re.findall(r"^#define (\w+)(.*)", text, flags=re.MULTILINE)
    header = Header({name: value.strip() for name, value in macros}, {}, {})

    code = " ".join(re.sub(r"^#.*", "", text, flags=re.MULTILINE).split())
    for found in re.findall(r"(?:[^;{]|\{[^}]*\})+", code):
        declaration = _without_parameter_names(found.strip())
        if declaration.startswith("typedef"):
            name = re.search(r"(\w+)$", declaration) or re.search(r"\(\*(\w+)\)", declaration)
            table = header.types
        else:
            name, table = re.search(r"(\w+)\(", declaration), header.functions
        if not name:
            raise ValueError(f"cannot read the declaration `{declaration}`")
        table[name[1]] = declaration
    return header


def _output(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def exports(library: Path) -> dict[str, str]:
    """The global symbols that a shared or static library defines, with their versions."""
    table = "--extern-only" if library.suffix == ".a" else "--dynamic"
    listing = _output("nm", table, "--defined-only", "--portability", library)
    # The absolute symbols are the names of the versions.
    return dict(re.findall(r"^([^\s@]+)(?:@+(\S+))? [^A] ", listing, flags=re.MULTILINE))


def soname(library: Path) -> str:
    return "".join(re.findall(r"\(SONAME\).*\[(.*)\]", _output("readelf", "-d", library)))
