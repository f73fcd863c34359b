"""Random ARIs as text, with the numbers at which types and conversions have their edges."""

from random import Random
from urllib.parse import quote

DOMAINS = {
    "BYTE": (0, 2**8 - 1),
    "INT": (-(2**31), 2**31 - 1),
    "UINT": (0, 2**32 - 1),
    "VAST": (-(2**63), 2**63 - 1),
    "UVAST": (0, 2**64 - 1),
}
WHOLE = [0, 1, 2, -1, 255, 256, 2**24 + 1, 2**31, 2**32, 2**53 + 1, 2**63, 2**64 - 1, -(2**63)]
FLOATS = [
    "0.0",
    "-0.0",
    "1.0",
    "0.1",
    "0.3",
    "2.5",
    "-2.5",
    "1e-60",
    "1e-10",
    "1e10",
    "1e19",
    "1e39",
    "Infinity",
    "-Infinity",
    "NaN",
]
TIMES = ["0", "1", "-1.5", "0.000000001", "851169600", "9223372036.854775807"]
IDENTS = [
    *(f"//9/1/IDENT/{number}" for number in range(6)),
    "//random/model/IDENT/child",
    "//RANDOM/1/IDENT/Grandchild",
    "//9/model@2026-01-01/IDENT/1",
    "//9/model@2020-01-01/IDENT/1",
    "//9/1/IDENT/2(1)",
    "//9/-1/IDENT/1",
    "//8/1/IDENT/1",
    "./IDENT/child",
]
# Values of the types that have no constraints here.
OTHERS = {
    "NULL": ["null", "/NULL/null"],
    "BOOL": ["true", "false", "/BOOL/true", "0", "1", "1.0"],
    "LABEL": ["/LABEL/name", "/LABEL/30", "name", "30"],
    "CBOR": ["/CBOR/h'01'", "h'8101'", "h'81'"],
    "ARITYPE": ["/ARITYPE/INT", "/ARITYPE/17", "AC", "4"],
    "AC": ["/AC/()", "/AC/(1,a)", "/AC/(undefined)", "/AC/(/AC/(/AC/(1.5)))"],
    "AM": ["/AM/()", "/AM/(1=2,a=/AC/())"],
    "TBL": ["/TBL/c=0;", "/TBL/c=2;", "/TBL/c=1;(1)(1)"],
    "EXECSET": ["/EXECSET/n=1;(//9/1/CTRL/0)"],
    "RPTSET": ["/RPTSET/n=h'01';r=/TP/0;(t=/TD/1;s=//9/1/EDD/0;(1,2))"],
    "OBJPAT": ["/OBJPAT/(9)(*)(*)(*)"],
    "LITERAL": ["1", "/INT/2", "a", "/TD/1", "2.5"],
    "NAMESPACE": ["//9/1/", "//other/model/"],
    "OBJECT": ["//9/1/EDD/0(undefined)", "//9/1/IDENT/1", "../other/VAR/x"],
    "CONST": ["//9/1/CONST/0"],
    "CTRL": ["//9/1/CTRL/0(a=1)"],
    "EDD": ["//9/1/EDD/0"],
    "OPER": ["//9/1/OPER/0"],
    "SBR": ["//9/1/SBR/0"],
    "TBR": ["//9/1/TBR/0"],
    "TYPEDEF": ["//9/1/TYPEDEF/0"],
    "VAR": ["//9/1/VAR/0"],
}


def text(random: Random, length: int) -> str:
    letters = "ab" if random.random() < 0.7 else "ab1 \u00e9\u20ac\U0001f600\0"
    spelled = "".join(random.choices(letters, k=length)).replace("\0", "\\u0000")
    return random.choice(["", "", "/TEXTSTR/"]) + quote(f'"{spelled}"')


def byte_string(random: Random, length: int) -> str:
    digits = "".join(random.choices(["00", "ff"], k=length))
    return random.choice(["", "", "/BYTESTR/"]) + f"h'{digits}'"


def whole(random: Random, number: int) -> str:
    """`number`, in one of the forms that stand for it."""
    types = [f"/{name}/" for name, (least, most) in DOMAINS.items() if least <= number <= most]
    if not types or random.random() < 0.15:
        return random.choice(["", "/REAL32/", "/REAL64/"]) + f"{number}.0"
    return random.choice(["", random.choice(types)]) + str(number)


def real(random: Random) -> str:
    return random.choice(["", "", "/REAL64/"]) + random.choice(FLOATS)


def time(random: Random, built_in: str) -> str:
    if random.random() < 0.3:
        return random.choice(["0", "1", "1.0", "0.3", "1e-10", "9223372037"])
    return f"/{built_in}/{random.choice(TIMES)}"


def anything(random: Random) -> str:
    return random.choice(
        [
            "undefined",
            whole(random, random.choice(WHOLE)),
            real(random),
            text(random, random.choice([0, 1, 3, 70])),
            byte_string(random, random.choice([0, 1, 3, 70])),
            time(random, random.choice(["TP", "TD"])),
            random.choice(IDENTS),
            random.choice(random.choice(list(OTHERS.values()))),
        ]
    )
