"""Holds the binding of generated agents equal to adm_bind, over random models and calls.

For each seed it writes a model, its handlers and calls, and builds and runs compare.c with them.
"""

import argparse
import re
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from random import Random

import values
from semantic_types import REALS, SemanticType, Types

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[2]
CALLS_OF_EACH = 40
MAX_ITEMS, MAX_BYTES = 4, 64

PREAMBLE = """module random-model {
namespace "ari://random/model/";
import ietf-amm { prefix amm; }
organization "Random" { amm:enum 9; }
revision 2026-01-01;
amm:enum 1;
amm:ident root { amm:enum 0; }
amm:ident child { amm:enum 1; amm:base "./IDENT/root"; }
amm:ident grandchild { amm:enum 2; amm:base "./IDENT/child"; amm:base "./IDENT/stranger"; }
amm:ident stranger { amm:enum 3; }
amm:ident loner { amm:enum 4; }
"""


@dataclass
class Signature:
    """The parameters of a CTRL, and of a CONST whose value lists them."""

    number: int
    parameters: list[SemanticType]

    def yang(self, types: Types) -> str:
        formal = f"amm:enum {self.number};"
        for at, of in enumerate(self.parameters):
            default = f'amm:default "{of.example()}";' * types.chance(0.25)
            formal += f"\n  amm:parameter p{at} {{ {of.yang} {default} }}"
        labels = ",".join(f"/LABEL/{at if at % 2 else f'p{at}'}" for at in self.positions())
        value = f'amm:type "/ARITYPE/AC"; amm:init-value "/AC/({labels})";'
        name = f"o{self.number}"
        return f"amm:ctrl {name} {{ {formal} }}\namm:const {name} {{ {formal} {value} }}"

    def positions(self) -> range:
        return range(len(self.parameters))

    def call(self, types: Types) -> str:
        if types.chance(0.7):
            given = [types.value(it) for it in self.parameters[:-1]]
            given += types.spread(self.parameters[-1:])
            if types.chance(0.2):
                given = types.random.choice([given[:-1], [*given, values.anything(types.random)]])
        else:
            chosen = [at for at in self.positions() if types.chance(0.9)]
            given = [f"{key(types, at)}={types.value(self.parameters[at])}" for at in chosen]
            given += [f"{key(types, types.random.randrange(4))}=1"] * types.chance(0.1)
            types.random.shuffle(given)
        return f"{self.number}({','.join(given)})"

    def handler(self, header: str) -> str:
        """It adds each parameter to the builder that is its `user`."""
        declared = re.search(rf"bool \(\*o{self.number}\)(\(.*?\));", header, re.DOTALL)
        assert declared
        body = (line for at, of in enumerate(self.parameters) for line in additions(f"p{at}", of))
        return "\n".join([f"static bool o{self.number}{declared[1]} {{", *body, "return true; }"])


def key(types: Types, position: int) -> str:
    return types.random.choice([f"{position}", f"p{position}", f"P{position}"])


def addition(name: str, built_in: str) -> str:
    """The statement that adds a value of a plain form as adm_bind would give it."""
    number = "real" if built_in in REALS else "int" if built_in in ("INT", "VAST") else "uint"
    verb, arguments = {
        "": ("ari", name),
        "BOOL": ("bool", f"DTNMA_TYPE_UNTYPED, {name}"),
        "TEXTSTR": ("text", f"DTNMA_TYPE_UNTYPED, {name}, DTNMA_NUL_TERMINATED"),
        "BYTESTR": ("bytes", f"DTNMA_TYPE_UNTYPED, {name}, {name}_len"),
        "TP": ("tp", name),
        "TD": ("td", name),
    }.get(built_in, (number, f"DTNMA_TYPE_{built_in}, {name}"))
    return f"ari_builder_add_{verb}(user, {arguments});"


def additions(name: str, of: SemanticType) -> Iterator[str]:
    if not of.rows:
        yield addition(name, of.built_in)
        return
    if of.rows == "TBL":
        members = [f".c{at}" for at in range(len(of.columns))]
        yield f"ari_builder_open_tbl(user, {len(members)});"
    else:
        members = [{"TEXTSTR": ".text", "BYTESTR": ".bytes"}.get(of.columns[0], "")]
        yield "ari_builder_open_ac(user);"
    yield f"for (size_t i = 0; i < {name}_count; i++) {{"
    yield from (
        addition(f"{name}[i]{member}", it) for member, it in zip(members, of.columns, strict=True)
    )
    yield "}\nari_builder_close(user);"


def signature(types: Types, number: int) -> Signature:
    untyped = SemanticType("", lambda: values.anything(types.random))
    count = types.random.choice([0, 1, 1, 1, 1, 1, 1, 2, 2, 3])
    parameters = [untyped if types.chance(0.04) else types.any() for _ in range(count)]
    if parameters and types.chance(0.2):
        parameters[types.random.choice([-1, -1, -1, 0])] = types.seq(1)
    return Signature(number, parameters)


def holds_for(seed: int, arguments: argparse.Namespace) -> bool:
    types, folder = Types(Random(seed)), arguments.folder
    signatures = [signature(types, number) for number in range(arguments.objects)]
    model, header, calls = folder / "model.yang", folder / "model.h", folder / "calls.txt"
    objects = [it.yang(types) for it in signatures]
    model.write_text("\n".join([PREAMBLE, *types.typedefs, *objects, "}"]))
    calls.write_text("".join(f"{it.call(types)}\n" for it in signatures * CALLS_OF_EACH))

    # Many of the constraints and defaults deserve a warning.
    options = [f"--max-items={MAX_ITEMS}", f"--max-bytes={MAX_BYTES}", "--log-level=error"]
    generate = [arguments.command, "generate", "--agent", model, *options, "--dest", header]
    subprocess.run(generate, check=True)
    declarations = header.read_text()
    members = ", ".join(f".o{it.number} = o{it.number}" for it in signatures)
    handlers = [it.handler(declarations) for it in signatures]
    handlers.append(f"static const random_model_handlers_t handlers = {{{members}}};\n")
    (folder / "handlers.h").write_text("\n".join(handlers))

    program, library = folder / "compare", arguments.library
    flags = [
        f"-I{ROOT}/include",
        f"-I{folder}",
        f"-DMAX_ITEMS={MAX_ITEMS}",
        f"-DMAX_BYTES={MAX_BYTES}",
    ]
    linking = [library, f"-Wl,-rpath,{library.parent}", "-o", program]
    subprocess.run(
        [arguments.compiler, "-std=c99", *flags, HERE / "compare.c", *linking], check=True
    )
    print(f"seed {seed}: ", end="", flush=True)
    return subprocess.call([program, model, calls]) == 0


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command", help="dtnma-ari")
    parser.add_argument("compiler")
    parser.add_argument("library", type=lambda it: Path(it).resolve(), help="the shared one")
    parser.add_argument("folder", type=Path, help="keeps the files of the last seed")
    parser.add_argument("seeds", type=int, nargs="*", default=[1])
    parser.add_argument("--objects", type=int, default=150, help="fewer leave less memory to spare")
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    sys.exit(not all(holds_for(seed, arguments) for seed in arguments.seeds))


if __name__ == "__main__":
    main()
