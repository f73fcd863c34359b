"""What the ION under test has compiled in, as its source says."""

import re
from dataclasses import dataclass
from pathlib import Path

from spelling import byte_string, head, text

# The type code and the collection number of each kind of object, by ION's name for it.
KINDS = {"EDD": (2, 2), "RPTTPL": (7, 5), "TBLT": (10, 7)}

# A parameter of each type that the objects take, which suits the nodes under test.
ARGUMENTS = {"UINT": ("14", "01"), "STR": ("12", text("ipn:2.1"))}


@dataclass(frozen=True)
class AdmObject:
    kind: str
    # Its ARI as its definition has it, and with an argument for each parameter.
    id: str
    reference: str


class Source:
    def __init__(self, root: Path) -> None:
        self.root = root
        headers = self.read("nm/shared/*/*.h") + self.read("bpv7/adm/*.h")
        self.constants = dict(re.findall(r"#define (\w+)\s+\(?(\w+)\)?\s", headers))

    def read(self, pattern: str) -> str:
        return "".join(path.read_text(errors="replace") for path in sorted(self.root.glob(pattern)))

    def constant(self, name: str) -> int:
        return int(self.constants[name], 0)

    def printable_contacts(self) -> int:
        """The rows of 182 characters that fit the manager's buffer beside 395 of heading."""
        printing = self.read("nm/mgr/nm_mgr_print.c")
        (size,) = re.findall(r"ui_str_from_tbl\(tbl_t \*tbl\)\s*\{[^;]*STAKE\((\d+)\)", printing)
        return (int(size) - 1 - 395) // 182

    def objects(self) -> list[AdmObject]:
        """Every EDD, report template and table template that the manager knows."""
        code = self.read("nm/mgr/adm_*_mgr.c") + self.read("bpv7/adm/adm_*_mgr.c")
        start = r"(?:id = |_create_id\(|tblt_create\()adm_build_ari\(AMP_TYPE_"
        found = []
        for definition in re.split(start, code)[1:]:
            match = re.match(r"(\w+), ([01]), g_(\w+)_idx\[\w+\], (\w+)\)", definition)
            if match and match[1] in KINDS:
                type_code, collection = KINDS[match[1]]
                adm = self.constant(f"ADM_ENUM_{match[3].upper()}")
                name = head(0, 20 * adm + collection) + byte_string(
                    head(0, self.constant(match[4]))
                )
                if match[2] == "0":
                    plain = f"{0x80 | type_code:02x}{name}"
                    found.append(AdmObject(match[1], plain, plain))
                else:
                    flagged = f"{0xC0 | type_code:02x}{name}"
                    found.append(
                        AdmObject(match[1], flagged + "00", flagged + arguments(definition))
                    )
        return found


def arguments(definition: str) -> str:
    types = re.findall(r'meta_add_parm\(meta, "\w+", AMP_TYPE_(\w+)\)', definition.split("\n}")[0])
    codes, values = zip(*(ARGUMENTS[name] for name in types), strict=True)
    return "05" + head(0, len(types)) + "".join(codes + values)
