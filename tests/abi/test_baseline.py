"""The comparison with the baseline fails for each kind of break, and for nothing else."""

import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from interface import HEADER, ROOT


class BaselineCheck(unittest.TestCase):
    def setUp(self) -> None:
        directory = tempfile.TemporaryDirectory()
        self.addCleanup(directory.cleanup)
        self.header = Path(directory.name, "header.h")
        self.baseline = Path(directory.name, "baseline.txt")
        self.header.write_text(HEADER.read_text())
        self.assertEqual(self.run_check("--record").returncode, 0)

    def run_check(self, *options: str) -> subprocess.CompletedProcess[str]:
        script = [
            sys.executable,
            "-B",
            f"{ROOT}/tests/abi/baseline.py",
            os.environ["SHARED_LIBRARY"],
        ]
        files = [f"--header={self.header}", f"--baseline={self.baseline}"]
        return subprocess.run(
            [*script, *files, *options], check=False, capture_output=True, text=True
        )

    def expect(self, file: Path, old: str, new: str, status: int, report: str) -> None:
        original = file.read_text()
        self.assertIn(old, original)
        file.write_text(original.replace(old, new))
        result = self.run_check()
        file.write_text(original)
        self.assertIn(report, result.stdout)
        self.assertEqual(result.returncode, status)

    def test_a_changed_header_fails(self) -> None:
        for old, new, report in [
            ("ERR_SYNTAX 5", "ERR_SYNTAX 50", "changed constant DTNMA_ERR_SYNTAX"),
            ("#define DTNMA_OK 0", "", "removed constant DTNMA_OK"),
            ("message[128]", "message[256]", "changed type dtnma_error_t"),
            ("uint32_t form;", "uint32_t form; uint32_t more;", "changed type dtnma_ipn_eid_t"),
            ("int32_t dtnma_status_t", "int64_t dtnma_status_t", "changed type dtnma_status_t"),
            ("(*release)(void *user,", "(*release)(", "changed type dtnma_allocator_t"),
            ("bool strict)", "int strict)", "changed function dtnma_ctx_set_strict"),
            ("bool ari_equal(", "int ari_equal(", "changed function ari_equal"),
        ]:
            with self.subTest(report):
                self.expect(self.header, old, new, 1, report)

    def test_a_changed_library_fails(self) -> None:
        for old, new, report in [
            ("function ari_free:", "function ari_gone:", "removed function ari_gone"),
            ("ari_free: @DTNMA_ARI_", "ari_free: @OLDER_", "changed function ari_free"),
            ("soname: libdtnma", "soname: libolder", "changed library soname"),
        ]:
            with self.subTest(report):
                self.expect(self.baseline, old, new, 1, report)

    def test_an_addition_passes_and_says_how_to_record_it(self) -> None:
        old = "#define DTNMA_OK 0"
        self.expect(self.header, old, f"{old}\n#define DTNMA_NEW 1", 0, "scripts/abi --record")

    def test_a_renamed_parameter_passes(self) -> None:
        self.expect(self.header, "bool strict)", "bool on)", 0, "are kept")


if __name__ == "__main__":
    unittest.main()
