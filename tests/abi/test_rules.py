"""The rules that every name of the C interface follows."""

import os
import re
import unittest
from collections.abc import Iterable
from pathlib import Path

from interface import HEADER, ROOT, exports, read_header, without_comments

TEXT = HEADER.read_text()
DECLARED = read_header(TEXT)
INCLUDE_GUARD = "DTNMA_ARI_H"


def code_in(directory: str, pattern: str) -> str:
    files = sorted((ROOT / directory).rglob(pattern))
    return "\n".join(without_comments(file.read_text()) for file in files)


def rust_exports() -> dict[str, str]:
    """The body of each function that src/ffi exports to C."""
    code = code_in("src/ffi", "*.rs")
    return dict(
        re.findall(
            r'^pub (?:unsafe )?extern "" fn (\w+)[^{]*\{(.*?)^\}', code, re.DOTALL | re.MULTILINE
        )
    )


def is_one_guard(body: str) -> bool:
    """Whether a body is one call of a guard, with nothing before or after it."""
    # Discarding an argument does nothing.
    outline, changes = re.sub(r"let _ = \w+;|\s", "", body), 1
    while changes:
        outline, changes = re.subn(r"\([^()]*\)", "@", outline)
    return re.fullmatch(r"guard\w*(::<.*>)?@;?", outline) is not None


class Rules(unittest.TestCase):
    def assert_none(self, names: Iterable[str]) -> None:
        self.assertEqual(", ".join(sorted(names)), "")

    def test_both_libraries_export_what_the_header_declares(self) -> None:
        for library in "SHARED_LIBRARY", "STATIC_LIBRARY":
            with self.subTest(library):
                exported = exports(Path(os.environ[library]))
                self.assertIn("ari_parse", exported)
                self.assert_none(exported.keys() ^ DECLARED.functions.keys())

    def test_every_symbol_has_a_version(self) -> None:
        versions = exports(Path(os.environ["SHARED_LIBRARY"])).items()
        self.assert_none(name for name, version in versions if "DTNMA_ARI_" not in version)

    def test_every_export_is_guarded(self) -> None:
        self.assertFalse(is_one_guard("work(); guard(|| rest())"))
        bodies = rust_exports()
        self.assert_none(bodies.keys() ^ DECLARED.functions.keys())
        self.assert_none(name for name, body in bodies.items() if not is_one_guard(body))

    def test_every_function_is_documented_with_its_errors(self) -> None:
        found = re.findall(
            r"^/\*\*((?:(?!\*/).)*)\*/\n[\w *]*?(\w+)\(", TEXT, re.DOTALL | re.MULTILINE
        )
        comments = {name: comment for comment, name in found}
        self.assert_none(DECLARED.functions.keys() - comments.keys())
        self.assert_none(
            name
            for name, declaration in DECLARED.functions.items()
            if declaration.startswith("dtnma_status_t")
            and not re.search(r"\bErrors[:,]", comments[name])
        )

    def test_the_c_tests_use_every_function_and_macro(self) -> None:
        used = set(
            re.findall(r"\w+", code_in("c-tests", "*.[ch]") + code_in("tests/agent", "*.[ch]"))
        )
        self.assert_none({*DECLARED.functions, *DECLARED.macros} - used - {INCLUDE_GUARD})

    def test_the_version_is_that_of_the_crate(self) -> None:
        parts = [DECLARED.macros[f"DTNMA_VERSION_{part}"] for part in ("MAJOR", "MINOR", "PATCH")]
        self.assertIn(f'\nversion = "{".".join(parts)}"', (ROOT / "Cargo.toml").read_text())

    def test_every_name_has_its_prefix(self) -> None:
        functions = ("adm_", "amp_", "ari_", "dtnma_", "ipn_")
        self.assert_none(name for name in DECLARED.functions if not name.startswith(functions))
        self.assert_none(name for name in DECLARED.types if not name.startswith("dtnma_"))
        self.assert_none(name for name in DECLARED.macros if not name.startswith("DTNMA_"))

    def test_no_name_is_one_of_ion(self) -> None:
        taken = set((ROOT / "tests/vectors/ion-names.txt").read_text().splitlines())
        self.assertIn("ari_copy", taken)
        # Even the name of a parameter would clash with a macro.
        self.assert_none(taken & set(re.findall(r"\w+", without_comments(TEXT))))


if __name__ == "__main__":
    unittest.main()
