"""The kinds of set that shapes.py sends, and each known difference from refda with its reason.

Sections are those of draft-ietf-dtn-amm-07. A shape ends with the value of `$var`, which starts
at 400. There is no message that cannot be read, since refda stops receiving for good after one.
"""

from dataclasses import dataclass

AGENT = "//ietf/dtnma-agent/"
STANDARD = {
    "inspect": f"{AGENT}CTRL/inspect",
    "report": f"{AGENT}CTRL/report-on",
    "reset": f"{AGENT}CTRL/var-reset",
    "store": f"{AGENT}CTRL/var-store",
    "unknown": f"{AGENT}CTRL/nothing",
    "absent": f"{AGENT}EDD/nothing",
}
PUMP = STANDARD | {
    "ns": "//acme/pump/",
    "chosen": "//acme/pump/CONST/chosen",
    "limit": "//acme/pump/CONST/limit",
    "dated": "//acme/pump@1999-01-01/VAR/0",
    "first": "//900/3/EDD/0",
    "list": "//900/3/VAR/10",
    "unset": "//900/3/VAR/11",
    "var": "//900/3/VAR/0",
    "edd": "//acme/pump/EDD/flow",
    "table": "//acme/pump/EDD/valves",
    "template": "//acme/pump/CONST/status",
    "succeeds": "//acme/pump/CTRL/close-valves(/AC/(0))",
    "gives": "//acme/pump/CTRL/set-flow(0)",
    "fails": "//acme/pump/CTRL/set-flow(20)",
    "unbound": "//acme/pump/CTRL/set-flow(fast)",
}
REFDA = STANDARD | {
    "ns": "//acme/!pump/",
    "chosen": "//acme/!pump/CONST/chosen",
    "limit": "//acme/!pump/CONST/limit",
    "dated": "//ietf/dtnma-agent@1999-01-01/EDD/0",
    "list": "//900/-3/VAR/10",
    "unset": "//900/-3/VAR/11",
    "var": "//900/-3/VAR/0",
    "edd": f"{AGENT}EDD/sw-vendor",
    "table": f"{AGENT}EDD/capability",
    "template": "//acme/!pump/CONST/status",
    "succeeds": f"{AGENT}CTRL/ensure-odm(acme,900,%22%21pump%22,-3)",
    "gives": "//1/1/CTRL/inspect(//1/1/EDD/1)",
    "fails": f"{AGENT}CTRL/obsolete-odm(//no/!such/)",
    "unbound": f"{AGENT}CTRL/obsolete-odm(fast)",
}


def use(name: str) -> str:
    return f"//ietf/amm-semtype/IDENT/type-use(/ARITYPE/{name})"


def ensure(kind: str, name: str, number: int, of_type: str, *rest: str) -> str:
    return f"{AGENT}CTRL/ensure-{kind}($ns,{name},{number},{use(of_type)},{','.join(rest)})"


# These give refda an ODM with the pump's VAR and template, and with stored-objects.yang.in.
REFDA_OBJECTS = (
    "$succeeds",
    ensure("var", "max-flow", 0, "UINT", "/UINT/400"),
    ensure("const", "status", 0, "AC", "/AC/($edd,$table)"),
    ensure("var", "list", 10, "AC", "/AC/()"),
    ensure("var", "unset", 11, "UINT", "undefined"),
    ensure(
        *("const", "limit", 10, "AC"),
        "/AC/($store($var,/LABEL/rate))",
        f"/TBL/c=3;(rate,{use('UINT')},/UINT/9)",
    ),
    ensure(
        *("const", "chosen", 11, "AC"),
        "/AC/($var,/LABEL/0)",
        f"/TBL/c=3;(entry,{use('OBJECT')},undefined)",
    ),
    ensure("const", "call", 12, "CTRL", "$store($var,/UINT/5)"),
)


@dataclass(frozen=True)
class Kind:
    # The targets of a set whose nonce is 1, whole sets with spaces between them, or 0x and CBOR.
    sent: str
    # What the generated agent must answer. Without it, that is whatever refda does.
    shape: str = ""
    why_not_as_refda: str = ""

    def message(self) -> str:
        is_whole = "/EXECSET/" in self.sent or self.sent.startswith("0x")
        return self.sent if is_whole else f"/EXECSET/n=1;({self.sent})"


A, C = "$store($var,/UINT/1)", "$store($var,/UINT/3)"
INLINE = "/AC/($edd,$absent,$var)"

# What any standard agent answers (6.6 and 6.8).
RULES = [
    Kind("$gives", "1: $gives>value | /UINT/400"),
    Kind("$succeeds", "1: $succeeds>null | /UINT/400"),
    Kind(f"$fails,{A}", f"1: $fails>undefined | 1: {A}>null | /UINT/1"),
    Kind(f"$unknown,{A}", f"1: $unknown>undefined | 1: {A}>null | /UINT/1"),
    Kind(f"$unbound,{A}", f"1: $unbound>undefined | 1: {A}>null | /UINT/1"),
    Kind(f"/EXECSET/n=null;($gives,$fails,$unknown,{A})", "/UINT/1"),
    Kind("$inspect($edd)", "1: $inspect($edd)>value | /UINT/400"),
    Kind("$inspect($var)", "1: $inspect($var)>value | /UINT/400"),
    Kind("$inspect($template)", "1: $inspect($template)>value | /UINT/400"),
    Kind("$inspect($absent)", "1: $inspect($absent)>undefined | /UINT/400"),
    Kind(
        "$report($template)", "null: $template>value,value | 1: $report($template)>null | /UINT/400"
    ),
    Kind("/EXECSET/n=null;($report($template))", "null: $template>value,value | /UINT/400"),
    Kind(
        f"$report({INLINE})",
        f"null: {INLINE}>value,undefined,value | 1: $report({INLINE})>null | /UINT/400",
    ),
    Kind(f"/AC/({A},$fails,{C})", f"1: {A}>null | 1: $fails>undefined | /UINT/1"),
    Kind(f"/AC/({A},$unknown,{C})", "1: $unknown>undefined | /UINT/400"),
    Kind(f"/AC/({A},$unbound,{C})", "1: $unbound>undefined | /UINT/400"),
]

SETS = [
    f"/EXECSET/n=h'00FF';({A})",
    f"/EXECSET/n=h'';({A})",
    f"/EXECSET/n=0;({A})",
    f"/EXECSET/n=18446744073709551615;({A})",
    "/EXECSET/n=1;()",
    f"/EXECSET/n=1;({A}) /EXECSET/n=null;($fails) /EXECSET/n=2;({C})",
    f"/EXECSET/n=1;({A}) /EXECSET/n=1;({A})",
    f"5 /RPTSET/n=1;r=/TP/0;(t=/TD/0;s=$edd;(1)) {C} /EXECSET/n=1;({A})",
    f"/EXECSET/n=1;(/EXECSET/n=2;({A}))",
    f"{A},{C}",
    f"{C},$gives,$fails,{A}",
    ",".join([A] * 30),
]

# /EXECSET/n=1;(/AC/(//1/1/CTRL/6(/AC/()),//1/1/CTRL/5(//1/1/EDD/99))), with heads that are not the
# shortest. refda does not read indefinite lengths in all places.
ENCODINGS = [
    "0x821482 1801 821182 8501012218068182119800 8501012205818401012319 0063",
]

TARGETS = [
    "5",
    "null",
    "undefined",
    "/TEXTSTR/go",
    "/LABEL/0",
    "/AM/(1=2)",
    "$ns",
    "./CTRL/0",
    "../dtnma-agent/CTRL/inspect($var)",
    "//no/such/CTRL/0",
    "//ietf/such/CTRL/inspect($var)",
    f"{AGENT}OPER/add",
    "${ns}TYPEDEF/rate",
    "$absent",
    "//1/1/CTRL/8($var,/UINT/1)",
    "//ietf/1/CTRL/var-store(${ns}VAR/max-flow,/UINT/1)",
    "//IETF/DTNMA-Agent/CTRL/Var-Store(${ns}VAR/MAX-FLOW,/UINT/1)",
    "//ietf/dtnma-agent@1999-01-01/CTRL/inspect($var)",
]

PARAMETERS = [
    "$inspect",
    "$inspect()",
    "$inspect(undefined)",
    "$inspect($var,$var)",
    "$inspect($var,undefined)",
    "$inspect(ref=$var)",
    "$inspect(REF=$var)",
    "$inspect(0=$var)",
    "$inspect(1=$var)",
    "$inspect(-1=$var)",
    "$inspect(false=$var)",
    "$inspect(what=$var)",
    "$inspect(0=$var,ref=$var)",
    "$inspect(5)",
    "$inspect($ns)",
    "$inspect($gives)",
    "$inspect(./EDD/0)",
    "$inspect($table)",
    "$inspect($edd())",
    "$inspect($edd(1))",
    "$inspect($var(a=1))",
    "$inspect(/AC/($var))",
]

VARS = [
    f"/AC/({A},$reset($var))",
    "$store(value=/UINT/1,target=$var)",
    "$store($var,/UINT/1,2)",
    "$store($edd,/UINT/1)",
    "$store($template,/UINT/1)",
    "$store(${ns}VAR/nothing,/UINT/1)",
    "$store($var(1),/UINT/1)",
    "$store",
    "$reset($edd)",
    "$reset(${ns}VAR/nothing)",
    "$reset($var,1)",
    "$reset",
]

TEMPLATES = [
    "$report(/AC/())",
    "$report(template=$template)",
    "$report($template,/AC/())",
    "$report($template,5)",
    "$report($template,/AC/(),1)",
    "$report($template,/AC/(5))",
    "$report",
    "$report(5)",
    "$report($ns)",
    "$report($gives)",
    "$report(/AC/(5))",
    "$report(/AC/(undefined))",
    "$report(/AC/($var,/LABEL/0))",
    "$report(/AC/($gives))",
    "$report(/AC/($ns))",
    "$report(/AC/(./EDD/0,$var))",
    "$report(/AC/($edd(1),$template))",
    "$report(/AC/(/AC/()))",
    f"{A},$report(/AC/($var)),{C}",
]

MACROS = [
    "/AC/()",
    f"/AC/({A},$gives,{C})",
    f"/AC/({A},$report($template),{C})",
    f"/AC/({A},$inspect($absent),{C})",
    f"/AC/({A},$inspect(5),{C})",
    f"/AC/({A},$report(5),{C})",
    f"/AC/({A},$store($edd,1),{C})",
    f"/AC/({A},$unknown,$unbound)",
    f"/AC/({A},5,{C})",
    f"/AC/({A},undefined)",
    f"/AC/({A},$ns)",
    f"/AC/({A},./CTRL/0)",
    f"/AC/({A},{AGENT}OPER/add)",
    f"/AC/({A},$absent)",
    f"/AC/({A},/AC/({C}))",
    "/AC/($unknown,5)",
    f"/AC/($fails,{C}),{A}",
    f"/EXECSET/n=null;(/AC/({A},$fails,{C}))",
    f"/EXECSET/n=null;(/AC/({A},$inspect($absent),{C}))",
    f"/EXECSET/n=null;(/AC/({A},$unknown))",
]


def given(value: str, targets: str) -> str:
    """Two sets, of which the first stores `value` in `$list`."""
    return f"/EXECSET/n=null;($store($list,{value})) /EXECSET/n=1;({targets})"


STORED = [
    "$limit",
    "$limit(7)",
    "$limit(rate=7)",
    "$limit(fast)",
    "$limit(7,8)",
    "${ns}CONST/call",
    f"/AC/({A},$limit(7),${{ns}}CONST/call)",
    "$inspect($limit(7))",
    "$report($chosen($edd))",
    "$report($chosen($absent))",
    "$inspect($unset)",
    "$report(/AC/($unset))",
    given("/AC/()", "$list"),
    given(f"/AC/({A},$fails,{C})", "$list"),
    given(f"/AC/({A},$unknown)", "$list"),
    given(f"/AC/({A},5)", "$list"),
    given(f"/AC/({A},/AC/({C}))", "$list"),
    given("/AC/($fails)", f"/AC/({A},$list,{C})"),
    given("/AC/($edd,$absent)", "$report($list)"),
]


def refused(why: str, *targets: str) -> list[Kind]:
    return [Kind(it, f"1: {it}>undefined | /UINT/400", why) for it in targets]


SOURCE = "The source is the target that failed to expand (6.6). refda gives the value it produced."
NO_TEMPLATE = "report-on fails if there is no template (6.8). refda sends nothing, and gives null."
ONLY_WHAT_FITS = "A VAR is a C value of its type. refda stores anything."
NO_EXPRESSIONS = "Expressions are not evaluated, or looked into."
MISSING = "A parameter without a value does not bind, by DTNMA_BIND_EXACT. The draft lets it pass."

DIFFERENCES = [
    Kind(
        f"{A},$unknown,{C}",
        f"1: {A}>null | 1: $unknown>undefined | 1: {C}>null | /UINT/3",
        "Targets are taken one by one, in fixed memory. refda expands all before it runs any.",
    ),
    *refused(SOURCE, "$edd", "$var"),
    Kind("$template", "1: $first>undefined | /UINT/400", SOURCE),
    *refused("A revision is compared (6.3). refda ignores it.", "$inspect($dated)"),
    Kind(
        "$inspect(0.0=$var)",
        "1: $inspect(0=$var)>undefined | /UINT/400",
        "A key is an integer or text (6.3.1). refda converts a float, which libcace prints as 0.",
    ),
    *refused("A parameter is given once (6.3.1). refda drops one.", "$inspect(REF=$var,ref=$var)"),
    Kind("$store($var,1)", "1: $store($var,1)>null | /UINT/1", ONLY_WHAT_FITS),
    *refused(ONLY_WHAT_FITS, "$store($var,fast)", "$store($var)"),
    Kind(
        "$report($template,undefined)",
        "null: $template>value,value | 1: $report($template,undefined)>null | /UINT/400",
        "An undefined parameter takes its default (6.3.1). refda keeps it.",
    ),
    *refused(NO_TEMPLATE, "$report($absent)", "$report($edd)", "$report($template(1))"),
    *refused(
        "Reports go only to the sender, since transports are the program's.",
        "$report($template,/AC/(%22file%3Anobody%22))",
    ),
    *(
        Kind(
            f"$report({it})",
            f"null: {it}>undefined | 1: $report({it})>null | /UINT/400",
            NO_EXPRESSIONS,
        )
        for it in ("/AC/(/AC/($var))", "/AC/(/AC/($gives))")
    ),
    Kind(f"/AC/({A},$inspect,{C})", "1: $inspect>undefined | /UINT/400", MISSING),
    *refused(
        "Of the standard model, only four controls are built in.",
        f"$inspect({AGENT}EDD/sw-version)",
        f"{AGENT}CTRL/ensure-odm(acme,900,%22%21more%22,-4)",
    ),
]

STORED_DIFFERENCES = [
    *refused(SOURCE, "$unset"),
    *refused(NO_TEMPLATE, "$report($limit)", "$report($chosen($gives))"),
    *refused(MISSING, "$report($chosen)"),
    Kind(
        "$reset($unset)",
        "1: $reset($unset)>null | /UINT/400",
        "A VAR without a first value starts undefined (6.1), and is reset to that. refda fails.",
    ),
    Kind(
        given("/AC/($edd,5)", "$report($list)"),
        "null: $list>value,value | 1: $report($list)>null | /UINT/400",
        "A literal in a stored template is its own item, so that a LABEL can give a parameter. "
        "To the draft (6.8.1) and refda, that is no template.",
    ),
    Kind(
        given(f"/AC/({A})", "/AC/($reset($list),$list)"),
        "1: $reset($list)>null | /UINT/400",
        "There is no memory for an expanded macro, so a step is produced again when its turn "
        "comes. The draft (6.6) and refda run what it gave before the first step.",
    ),
]

SUITES = {
    "pump": [
        *RULES,
        *map(Kind, SETS + ENCODINGS + TARGETS + PARAMETERS + VARS + TEMPLATES + MACROS),
        *DIFFERENCES,
    ],
    "stored": [*map(Kind, STORED), *STORED_DIFFERENCES],
}
