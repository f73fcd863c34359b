"""Models whose names, text and numbers are as awkward for C as a model can make them."""

KEYWORDS = """
alignas alignof and asm auto bitand bool break case catch char char8_t class co_await compl
concept const consteval constexpr continue decltype default delete do double else enum explicit
export extern false float for friend goto if inline int long mutable namespace new noexcept not
nullptr operator or private protected public register requires restrict return short signed sizeof
static static_assert struct switch template this thread_local throw true try typedef typeid
typename typeof union unsigned using virtual void volatile wchar_t while xor _Bool _Generic
__attribute__ __LINE__
"""
# Macros, with and without parameters, and what else the usual headers declare.
OF_THE_SYSTEM = """
NULL EOF I errno linux unix stdin stdout assert offsetof complex noreturn si_pid sa_handler
st_mtime h_addr s6_addr d_fileno sched_priority math_errhandling ifr_name ifc ifc_buf
ifa_broadaddr msg_cbytes sigev_notify_function no_argument timezone daylight optarg signgam
environ time y1 index log pow isnan isalpha toupper major htons alloca va_start setjmp timerclear
size_t uint8_t int64_t
"""
OF_THE_GENERATED_CODE = """
user agent peer path source room builder block frame handlers memory object all ctx ari is_done
none value model vars tables text bytes status len a_m_tables a_m_bytes a_m_objects a_m_fields
a_m_numbers a_m_first_vars a_m_handlers a_m_call a_m_model a_m_x_tables a_m_handlers_t handle_x
ari_builder_over dtnma_agent_report
"""
ALIKE = """
x x-len x_len_2 x.count x-cap x-size x_ x-2 has-x has-has-x get-x get x-y x_y x.y x--y _x _1 _ x-t
x-row x-frame int_ report-x
"""
NAMES = f"{KEYWORDS} {OF_THE_SYSTEM} {OF_THE_GENERATED_CODE} {ALIKE}".split()

# As YANG has them between double quotes.
TEXTS = [
    "*/ x /*",
    "??/",
    "a??=??)",
    r"\"",
    r"\\",
    r"a\nb",
    r"\\\nx",
    "%s",
    "\u00b0C \u202e",
    "//",
    "'",
]

BYTES = 'amm:type "/ARITYPE/BYTESTR";'
INT = 'amm:type "/ARITYPE/INT";'
LIST = f"amm:ulist {{ {INT} }}"
ANY_LIST = 'amm:type "/ARITYPE/AC";'
TEMPLATE = f'{ANY_LIST} amm:init-value "/AC/()";'


def module(body: list[str], namespace: str = "a/m", has_numbers: bool = True) -> str:
    numbers = f'organization "a" {{ amm:enum 7; }} amm:enum {len(namespace)};' * has_numbers
    head = f'namespace "ari://{namespace}/"; import ietf-amm {{ prefix amm; }} {numbers}'
    return "\n".join([f"module {namespace.replace('/', '-')} {{ {head}", *body, "}\n"])


def objects(kind: str, names: list[str], body: str) -> list[str]:
    return [f"amm:{kind} {name} {{ amm:enum {at}; {body} }}" for at, name in enumerate(names)]


def members(kind: str, names: list[str], of: str) -> str:
    return "\n".join(f"amm:{kind} {name} {{ {of} }}" for name in names)


def enumeration(names: list[str]) -> str:
    values = "".join(f'enum "{name}" {{ value {at}; }}' for at, name in enumerate(names))
    return f'amm:type "/ARITYPE/INT" {{ {values} }}'


def with_names(names: list[str]) -> str:
    """Each name as that of every kind of object and member."""
    body = objects("ctrl", names, "") + objects("edd", names, INT) + objects("var", names, BYTES)
    body += objects("const", names, TEMPLATE)
    for at, of in enumerate([INT, BYTES, LIST, ANY_LIST]):
        parameters, number = members("parameter", names, of), f"amm:enum {1000 + at};"
        table = f"amm:tblt {{ {members('column', names, of)} }}"
        body.append(
            f"amm:ctrl all{at} {{ {number} {parameters} amm:result {names[at]} {{ {of} }} }}"
        )
        body.append(f"amm:const all{at} {{ {number} {parameters} {TEMPLATE} }}")
        body.append(f"amm:var all{at} {{ {number} {parameters} {table} }}")
    body.append(f"amm:edd labels {{ amm:enum 1000; {enumeration(names)} }}")
    return module(body)


def with_types_named(names: list[str]) -> list[str]:
    """Enumerations, whose constants are like those of the plain header or of another model."""
    words = enumeration(["x", "y", "memory", "init", "h", "agent-h", "agent-memory", "params"])
    uses = (f'amm:parameter p{at} {{ amm:type "./TYPEDEF/{it}"; }}' for at, it in enumerate(names))
    body = objects("typedef", names, words) + objects("ctrl", ["x", "x-y"], "".join(uses))
    return body + objects("var", ["x"], INT) + objects("edd", ["x"], words)


def with_texts() -> str:
    body = [f"amm:edd labels {{ amm:enum 0; {enumeration([*TEXTS, '+', '-', '1', 'a b'])} }}"]
    for at, text in enumerate(TEXTS):
        of = f'amm:type "/ARITYPE/INT" {{ units "{text}"; }}'
        body.append(f"amm:var u{at} {{ amm:enum {100 + at}; {of} }}")
        body.append(
            f"amm:edd u{at} {{ amm:enum {100 + at}; amm:tblt {{ amm:column c {{ {of} }} }} }}"
        )
        body.append(f"amm:const u{at} {{ amm:enum {at}; amm:parameter p {{ {of} }} {TEMPLATE} }}")
    firsts = ["%2A%2F", "%3F%3F%2F", "%5C%22", "%5C%5C", "%5Cn1", "%C3%A91", "", "%C3%A9" * 2100]
    for at, first in enumerate(firsts):
        of = 'amm:type "/ARITYPE/TEXTSTR" { length "0..2100"; }'
        body.append(f'amm:var t{at} {{ amm:enum {at}; {of} amm:init-value "%22{first}%22"; }}')
    return module(body)


def with_numbers() -> str:
    reals = ["NaN", "Infinity", "-Infinity", "-0.0", "1e-45", "3.4028234e38", "0.1", "16777217"]
    firsts = {
        "BOOL": ["true"],
        "BYTE": ["255"],
        "INT": [str(-(2**31)), str(2**31 - 1)],
        "UINT": [str(2**32 - 1)],
        "VAST": [str(-(2**63)), str(2**63 - 1)],
        "UVAST": [str(2**63), str(2**64 - 1)],
        "REAL32": reals,
        "REAL64": [*reals, "5e-324", "1.7976931348623157e308"],
        "TP": ["/TP/9223372036.854775807"],
        "TD": ["/TD/-9223372036.854775808"],
        "TEXTSTR": ["a"],
        "BYTESTR": ["h''", "h'ff'"],
    }
    body = []
    for at, (name, values) in enumerate(firsts.items()):
        of = f'amm:type "/ARITYPE/{name}";'
        first = f'amm:ulist {{ {of} }} amm:init-value "/AC/({",".join(values)})";'
        body.append(f"amm:var list{at} {{ amm:enum {at}; {first} }}")
        body.append(f"amm:var unset{at} {{ amm:enum {100 + at}; {of} }}")
        body.append(f"amm:const c{at} {{ amm:enum {at}; amm:parameter p {{ {of} }} {TEMPLATE} }}")
    ends = f"enum least {{ value {-(2**31)}; }} enum most {{ value {2**31 - 1}; }}"
    bits = "".join(f"bit b{at} {{ position {at}; }}" for at in (0, 31, 63))
    for at, of in enumerate(
        [
            f'amm:type "/ARITYPE/VAST" {{ {ends} }}',
            f'amm:type "/ARITYPE/BYTE" {{ {ends} }}',
            f'amm:type "/ARITYPE/UVAST" {{ amm:int-labels {{ {bits} }} }}',
            'amm:type "/ARITYPE/BYTESTR" { length "0"; }',
            f'amm:type "/ARITYPE/TEXTSTR" {{ length "0..{2**64 - 1}"; }}',
            'amm:type "/ARITYPE/REAL32" { range "min..max"; }',
            "amm:tblt { }",
        ]
    ):
        body.append(f"amm:edd e{at} {{ amm:enum {2**31 - 1 - at}; {of} }}")
    return module(body)


def all_models() -> dict[str, list[str]]:
    """The modules of each header."""
    few = objects("ctrl", ["x"], "amm:parameter p;") + objects("var", ["x"], INT)
    few += objects("const", ["x"], f"amm:parameter p {{ {INT} }} {TEMPLATE}")
    type_names = [
        "ctrl",
        "ctrl-x",
        "edd",
        "var",
        "agent",
        "vars",
        "generated",
        "x",
        "handlers",
        "x-agent",
        "typedef-x-is",
    ]
    organizations = ["dtnma/agent", "ari/builder", "handle/x", "_1/x.y"]
    return {
        "names": [with_names(NAMES)],
        "neighbours": [module(with_types_named(type_names)), module(few, "a/m-x")],
        "globals": [with_names(OF_THE_GENERATED_CODE.split()), module(few, "a/m-x")],
        "texts": [with_texts()],
        "numbers": [with_numbers()],
        "empty": [module([])],
        "unnumbered": [module(few, it, has_numbers=False) for it in organizations],
    }
