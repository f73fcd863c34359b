"""Writes a C program that holds every function to the header's rules for NULL and for failure."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

FUNCTION = re.compile(
    r"^/\*\*((?:(?!\*/).)*)\*/\n(dtnma_status_t|bool|void) (\w+)\(([^)]*)\)",
    re.DOTALL | re.MULTILINE,
)
HANDLE_RESULT = re.compile(r"((?:const )?dtnma_\w+ \*)\*")


def checks(comment: str, result: str, name: str, parameters: str) -> Iterator[str]:
    types = [re.sub(r"\w+$", "", " ".join(each.split())) for each in parameters.split(",")]
    zeros = ["NULL" if "*" in each else f"({each}){{0}}" for each in types]
    call = f"{name}({', '.join(zeros)})"
    if result == "void":
        yield f"{call};"
    elif result == "bool" and "NULL" in zeros:
        yield f"CHECK(!{call});"
    elif "NULL" in zeros:
        # A comment that speaks of NULL may allow it.
        allowed = "status == DTNMA_OK || " if "NULL" in comment else ""
        yield f'status = {call};\n    check_subject("{name}");'
        yield f"CHECK({allowed}status == DTNMA_ERR_ARGUMENT);"

    for index, each in enumerate(types):
        handle = HANDLE_RESULT.fullmatch(each)
        is_array = types[index + 1 : index + 2] == ["size_t "]
        if handle and not is_array and not name.endswith("_new"):
            call = f"{name}({', '.join([*zeros[:index], '&handle', *zeros[index + 1 :]])})"
            cleared = f"CHECK({call} != DTNMA_OK && handle == NULL);"
            yield f"{{ {handle[1]}handle = (void *)&status; {cleared} }}"


def main() -> None:
    header, output = map(Path, sys.argv[1:])
    lines = [line for found in FUNCTION.findall(header.read_text()) for line in checks(*found)]
    body = "".join(f"    {line}\n" for line in ["dtnma_status_t status;", *lines])
    output.write_text(
        f'#include "support/check.h"\n\nint main(void)\n{{\n{body}    return check_summary();\n}}\n'
    )


if __name__ == "__main__":
    main()
