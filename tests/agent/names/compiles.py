"""The header and the first handlers of an agent compile without a warning, whatever the model.

With a folder of ADMs it tries those, and else its own. Each compiler that is installed is used.
"""

import argparse
import shutil
import subprocess
import sys
from pathlib import Path

from models import all_models

ROOT = Path(__file__).resolve().parents[3]
SKIPPED = 77
WARNINGS = ["-Wall", "-Wextra", "-Wpedantic", "-Wshadow", "-Wconversion", "-Werror"]
# The headers of C99, and those of POSIX that an agent is likely to use.
SYSTEM_HEADERS = [
    "assert.h",
    "ctype.h",
    "errno.h",
    "inttypes.h",
    "limits.h",
    "math.h",
    "setjmp.h",
    "signal.h",
    "stdarg.h",
    "stdio.h",
    "stdlib.h",
    "string.h",
    "time.h",
    "arpa/inet.h",
    "dirent.h",
    "fcntl.h",
    "getopt.h",
    "ifaddrs.h",
    "net/if.h",
    "netdb.h",
    "poll.h",
    "pthread.h",
    "sys/msg.h",
    "sys/socket.h",
    "sys/stat.h",
    "sys/sysmacros.h",
    "sys/time.h",
    "unistd.h",
]
ONLY_IN_C = ["complex.h", "iso646.h", "tgmath.h"]

RIGHT_HANDLER = "void *user, uint8_t zone, const char *name, float *result"
WRONG_HANDLERS = [
    RIGHT_HANDLER.replace("uint8_t", "int"),
    RIGHT_HANDLER.replace("float", "double"),
    RIGHT_HANDLER.replace("const ", ""),
    RIGHT_HANDLER.replace("void *user, ", ""),
]
ONE_CONTROL = """module a-m { namespace "ari://a/m/"; import ietf-amm { prefix amm; }
amm:ctrl heat { amm:enum 0; amm:parameter zone { amm:type "/ARITYPE/BYTE"; }
amm:parameter name { amm:type "/ARITYPE/TEXTSTR"; } amm:result r { amm:type "/ARITYPE/REAL32"; } } }"""


def installed(*compilers: str) -> list[str]:
    return [it for it in compilers if shutil.which(it)]


def complaints(compiler: str, options: list[str], source: str, folder: Path) -> str:
    """Empty if it compiles."""
    language = ["-x", "c++" if compiler.endswith("++") else "c", "-fsyntax-only"]
    command = [compiler, *options, f"-I{ROOT}/include", f"-I{folder}", *language, "-"]
    outcome = subprocess.run(
        command, input=source, capture_output=True, check=False, text=True, errors="replace"
    )
    return f"{compiler} {options[0]}, in {folder}:\n{outcome.stderr}" * (outcome.returncode != 0)


def includes(headers: list[str]) -> str:
    return "".join(f"#if __has_include(<{it}>)\n#include <{it}>\n#endif\n" for it in headers)


def generate(command: str, adms: Path, folder: Path) -> bool:
    """Says whether there is also a plain header, for which no two names may be alike."""
    common = [command, "generate", str(adms), "--log-level=error"]
    agent = [*common, "--agent", "--max-items=10", "--max-bytes=200"]
    (folder / "agent.h").write_bytes(subprocess.check_output(agent))
    (folder / "handlers.c").write_bytes(subprocess.check_output([*agent, "--handlers=agent.h"]))
    plain = subprocess.run(common, capture_output=True, check=False)
    assert plain.returncode == 0 or b"would both be" in plain.stderr, plain.stderr
    (folder / "plain.h").write_bytes(plain.stdout)
    return plain.returncode == 0


def faults_of(folder: Path) -> list[str]:
    alone = '#include "handlers.c"\n'
    headers = '#include "plain.h"\n#include "agent.h"\n'
    in_c = includes(SYSTEM_HEADERS + ONLY_IN_C) + headers + alone
    in_cpp = includes(SYSTEM_HEADERS) + headers
    trials = [(it, ["-std=c99"], alone) for it in installed("gcc", "clang")]
    trials += [(it, ["-std=gnu99", "-D_GNU_SOURCE"], in_c) for it in installed("gcc", "clang")]
    trials += [(it, ["-std=gnu++11"], in_cpp) for it in installed("g++")]
    trials += [(it, ["-std=c++2a"], in_cpp) for it in installed("clang++")]
    return [complaints(it, options + WARNINGS, source, folder) for it, options, source in trials]


def write_modules(folder: Path, modules: list[str]) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    for at, text in enumerate(modules):
        (folder / f"{at}.yang").write_text(text, encoding="utf-8")


def faults_of_wrong_handlers(command: str, folder: Path) -> list[str]:
    """No option asks for warnings, or makes errors of them."""

    def refusal(compiler: str, parameters: str) -> str:
        source = f'#include "agent.h"\nbool heat({parameters});\na_m_handlers_t all = {{heat}};\n'
        return complaints(compiler, ["-std=c99"], source, folder)

    write_modules(folder, [ONE_CONTROL])
    generate(command, folder, folder)
    faults = []
    for compiler in installed("gcc", "clang"):
        faults.append(refusal(compiler, RIGHT_HANDLER))
        taken = (it for it in WRONG_HANDLERS if "incompatible" not in refusal(compiler, it))
        faults += [f"{compiler} takes a handler of ({it})\n" for it in taken]
    return faults


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command", help="dtnma-ari")
    parser.add_argument("folder", type=Path, help="for the files that are written")
    parser.add_argument("adms", type=Path, nargs="?")
    arguments = parser.parse_args()
    if not installed("gcc", "clang"):
        sys.exit(SKIPPED)

    if arguments.adms:
        write_modules(arguments.folder, [])
        assert generate(arguments.command, arguments.adms, arguments.folder)
        faults = faults_of(arguments.folder)
    else:
        faults = faults_of_wrong_handlers(arguments.command, arguments.folder / "wrong")
        for name, modules in all_models().items():
            folder = arguments.folder / name
            write_modules(folder, modules)
            has_plain_header = generate(arguments.command, folder, folder)
            assert has_plain_header or name == "names", name
            faults += faults_of(folder)
    print(end="".join(faults))
    sys.exit(any(faults))


if __name__ == "__main__":
    main()
