"""AMP in hex, as ION's operators spell it."""

# Objects of ION's ADMs, and type codes.
AGENT_REPORT, BP_REPORT = "8718194100", "87182d4100"
ADMS_TABLE, MACROS_TABLE, CONTACTS_TABLE = "8a181b4100", "8a181b4103", "8a18934100"
PLUS = "c51818410100"
LTP_REPORT = "c71841410000"
BOOL, UINT, REAL32 = "10", "14", "17"


def head(major: int, argument: int) -> str:
    """The head of a CBOR item."""
    if argument < 24:
        return f"{major << 5 | argument:02x}"
    size = next(size for size in (1, 2, 4, 8) if argument < 1 << 8 * size)
    return f"{major << 5 | 23 + size.bit_length():02x}{argument:0{2 * size}x}"


def byte_string(content: str) -> str:
    return head(2, len(content) // 2) + content


def text(content: str) -> str:
    return head(3, len(content)) + content.encode().hex()


def group(*messages: str) -> str:
    return collection("00", *map(byte_string, messages))


def report_set(*reports: str) -> str:
    return "01" + collection(text("ipn:1.1")) + collection(*reports)


def perform(start: int, *controls: str) -> str:
    return "02" + head(0, start) + collection(*controls)


def named(object_type: int, name: str) -> str:
    """An ARI that the operator has issued."""
    return f"{0x20 | object_type:02x}{0x40 | len(name):02x}{name.encode().hex()}436f7073"


def collection(*aris: str) -> str:
    return head(4, len(aris)) + "".join(aris)


def control(position: int, types: str, *values: str) -> str:
    return f"c11541{position:02x}05{len(values):02x}{types}{''.join(values)}"


def gen_rpts(*ids: str, to: str = "") -> str:
    """The reports go to the sender, unless another manager is named."""
    return control(5, "2523", collection(*ids), "050112" + text(to) if to else "00")


def gen_tbls(*ids: str) -> str:
    return control(6, "2523", collection(*ids), "00")


def desc_rptt(*ids: str) -> str:
    return control(4, "25", collection(*ids))


def desc_macro(*ids: str) -> str:
    return control(9, "25", collection(*ids))


def desc_rule(*ids: str) -> str:
    return control(13, "25", collection(*ids))


def add_var(variable: str, value_type: str, *terms: str) -> str:
    return control(0, "242611", variable, value_type + collection(*terms), value_type)


def add_rptt(template: str, *entries: str) -> str:
    return control(2, "2425", template, collection(*entries))


def add_macro(macro: str, *controls: str) -> str:
    return control(7, "122425", "616d", macro, collection(*controls))


def add_tbr(rule: str, start: int, firings: int, action: str) -> str:
    """A rule that runs every second."""
    values = rule, head(0, start), "01", head(0, firings), collection(action), "60"
    return control(10, "242020162512", *values)


def add_sbr(rule: str, start: int, condition: str, action: str) -> str:
    """A rule that runs once."""
    values = rule, head(0, start), condition, "17", "01", collection(action), "60"
    return control(11, "24202616162512", *values)
