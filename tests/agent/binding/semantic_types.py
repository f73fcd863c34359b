"""Random types, as YANG and as values that are likely to fit."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from random import Random

import values
from values import DOMAINS

REALS = ["REAL32", "REAL64"]
STRINGS = ["TEXTSTR", "BYTESTR"]
# The built-in types that have a plain form in C.
CELLS = ["BOOL", *DOMAINS, *REALS, *STRINGS, "TP", "TD"]
PATTERNS = ["[ab]*", "a.*", ".?b+", "[^1]{0,3}", r"\p{L}*"]


@dataclass
class SemanticType:
    yang: str
    example: Callable[[], str]
    # The built-in type that it comes to, if it does.
    built_in: str = ""
    # AC or TBL, with the built-in type of the items or of each column, if those are all cells.
    rows: str = ""
    columns: list[str] = field(default_factory=list)
    # Of a sequence: gives items, without a list around them.
    items: Callable[[], list[str]] | None = None


class Types:
    def __init__(self, random: Random) -> None:
        self.random = random
        self.typedefs: list[str] = []

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def value(self, of: SemanticType) -> str:
        return values.anything(self.random) if self.chance(0.06) else of.example()

    def any(self, depth: int = 2) -> SemanticType:
        if depth == 0 or self.chance(0.45):
            return self.cell() if self.chance(0.8) else self.other()
        makers = [self.ulist, self.ulist, self.table, self.table, self.umap, self.dlist, self.union]
        made = self.random.choice([*makers, self.tree])(depth - 1)
        return self.named(made) if self.chance(0.3) else made

    def named(self, of: SemanticType, constraints: str = "") -> SemanticType:
        number = len(self.typedefs)
        self.typedefs.append(f"amm:typedef t{number} {{ amm:enum {number}; {of.yang} }}")
        return replace(of, yang=f'amm:type "./TYPEDEF/t{number}" {{ {constraints} }}', items=None)

    def other(self) -> SemanticType:
        if self.chance(0.3):
            names = self.random.sample(["root", "child", "stranger"], self.random.randint(0, 2))
            bases = "".join(f'amm:base "./IDENT/{name}";' for name in names)
            yang = f'amm:type "/ARITYPE/IDENT" {{ {bases} }}'
            return SemanticType(yang, lambda: self.random.choice(values.IDENTS))
        name = self.random.choice([it for it in values.OTHERS if it not in CELLS])
        yang = f'amm:type "/ARITYPE/{name}";'
        return SemanticType(yang, lambda: self.random.choice(values.OTHERS[name]))

    def cell(self) -> SemanticType:
        built_in = self.random.choice([*CELLS, "TEXTSTR"])
        edges: list[int] = []
        yang = f'amm:type "/ARITYPE/{built_in}" {{ {self.constraints(built_in, edges)} }}'
        made = SemanticType(yang, lambda: self.cell_value(built_in, edges), built_in)
        while self.chance(0.35):
            made = self.named(made, self.constraints(built_in, edges))
        return made

    def cell_value(self, built_in: str, edges: list[int]) -> str:
        random = self.random
        near = random.choice(edges or [0, 1, 2]) + random.choice([0, 0, 0, 0, 1, -1])
        if built_in in STRINGS:
            spell = values.text if built_in == "TEXTSTR" else values.byte_string
            return spell(random, max(near, 0))
        if built_in in ("TP", "TD"):
            return values.time(random, built_in)
        if built_in == "BOOL":
            return random.choice(values.OTHERS[built_in])
        if built_in in REALS and self.chance(0.5):
            return values.real(random) if self.chance(0.4) else f"{near}.1"
        extremes = [*DOMAINS.get(built_in, ()), random.choice(values.WHOLE)]
        return values.whole(random, random.choice(extremes) if self.chance(0.15) else near)

    def constraints(self, built_in: str, edges: list[int]) -> str:
        """Adds to `edges` what it names."""
        if self.chance(0.3):
            return ""
        if built_in in REALS:
            return f'range "{self.intervals(range(-4, 5), edges, ["", ".1"])}";'
        if built_in in STRINGS:
            length = f'length "{self.intervals(range(7), edges, [""])}";'
            modifier = "modifier invert-match;" * self.chance(0.2)
            pattern = f"pattern '{self.random.choice(PATTERNS)}' {{ {modifier} }}"
            return length * self.chance(0.7) + pattern * (
                built_in == "TEXTSTR" and self.chance(0.4)
            )
        if built_in not in DOMAINS:
            return ""
        least, most = DOMAINS[built_in]
        numbers = range(max(least, -4), 9)
        if self.chance(0.2):
            chosen = self.random.sample([*numbers, min(most, 2**31 - 1)], 6)
            edges += chosen
            return "".join(f"enum e{at} {{ value {it}; }}" for at, it in enumerate(chosen))
        if self.chance(0.2):
            chosen = self.random.sample([0, 1, 2, 3, most.bit_length() - 1], 3)
            edges += [0, sum(1 << it for it in chosen), *(1 << it for it in chosen)]
            bits = "".join(f"bit b{it} {{ position {it}; }}" for it in chosen)
            return f"amm:int-labels {{ {bits} }}"
        pool = sorted({least, least + 1, *numbers, most - 1, most})
        return f'range "{self.intervals(pool, edges, [""])}";'

    def intervals(self, pool: range | list[int], edges: list[int], fractions: list[str]) -> str:
        numbers = sorted(self.random.sample(pool, self.random.choice([2, 2, 4])))
        edges += numbers
        ends = [f"{number}{self.random.choice(fractions)}" for number in numbers]
        ends[0] = "min" if self.chance(0.35) else ends[0]
        ends[-1] = "max" if self.chance(0.35) else ends[-1]
        pairs = zip(ends[::2], ends[1::2], strict=True)
        return " | ".join(self.random.choice([*[f"{a}..{b}"] * 6, a, b]) for a, b in pairs)

    def sizes(self) -> tuple[str, Callable[[], range]]:
        least, most = self.random.choice([0, 0, 1, 2]), self.random.choice([0, 2, 3])
        yang = f"min-elements {least};" + (f"max-elements {most};" if most else "")
        return yang, lambda: range(self.random.choice([0, 1, 1, 2, 2, 2, 2, 3, 4, 5]))

    def ulist(self, depth: int, keyword: str = "ulist") -> SemanticType:
        item, (sizes, size) = self.any(depth), self.sizes()

        def items() -> list[str]:
            return [self.value(item) for _ in size()]

        yang = f"amm:{keyword} {{ {sizes} {item.yang} }}"
        made = SemanticType(yang, lambda: f"/AC/({','.join(items())})")
        made.items = items if keyword == "seq" else None
        return replace(made, rows="AC", columns=[item.built_in]) if item.built_in else made

    def seq(self, depth: int) -> SemanticType:
        made = self.ulist(depth, "seq")
        return self.named(made) if self.chance(0.2) else made

    def table(self, depth: int) -> SemanticType:
        columns = [self.any(depth * self.chance(0.3)) for _ in range(self.random.randint(1, 3))]
        names, (yang, size) = [f"c{at}" for at in range(len(columns))], self.sizes()
        for keyword in ("key", "unique"):
            key = " ".join(self.random.sample(names, self.random.randint(1, len(names))))
            yang += f'amm:{keyword} "{key}";' * self.chance(0.5)
        yang += "".join(
            f"amm:column {name} {{ {it.yang} }}" for name, it in zip(names, columns, strict=True)
        )

        def example() -> str:
            rows = (",".join(self.value(column) for column in columns) for _ in size())
            return f"/TBL/c={len(columns)};" + "".join(f"({row})" for row in rows)

        made = SemanticType(f"amm:tblt {{ {yang} }}", example)
        built_ins = [column.built_in for column in columns]
        return replace(made, rows="TBL", columns=built_ins) if all(built_ins) else made

    def umap(self, depth: int) -> SemanticType:
        keys, items = self.cell(), self.any(depth)
        yang = f"amm:keys {{ {keys.yang} }}" * self.chance(0.8)
        yang += f"amm:values {{ {items.yang} }}" * self.chance(0.8)

        def example() -> str:
            # A key is untyped.
            given = [keys.example().rpartition("/")[2] for _ in range(self.random.randint(0, 3))]
            return f"/AM/({','.join(f'{key}={self.value(items)}' for key in dict.fromkeys(given))})"

        return SemanticType(f"amm:umap {{ {yang} }}", example)

    def dlist(self, depth: int) -> SemanticType:
        count = self.random.randint(1, 3)
        parts = [self.seq(0) if self.chance(0.3) else self.any(depth) for _ in range(count)]
        yang = f"amm:dlist {{ {' '.join(part.yang for part in parts)} }}"
        return SemanticType(yang, lambda: f"/AC/({','.join(self.spread(parts))})")

    def spread(self, parts: list[SemanticType]) -> list[str]:
        """A value for each, but for a sequence its items."""
        return [it for part in parts for it in (part.items() if part.items else [self.value(part)])]

    def union(self, depth: int) -> SemanticType:
        choices = [self.any(depth) for _ in range(self.random.randint(1, 3))]
        yang = f"amm:union {{ {' '.join(choice.yang for choice in choices)} }}"
        made = SemanticType(yang, lambda: self.random.choice(choices).example())
        return self.named(made, 'range "0..3";') if self.chance(0.2) else made

    def tree(self, _depth: int) -> SemanticType:
        leaf = self.cell()

        def example() -> str:
            levels = self.random.choice([0, 1, 2, 3, 12])
            return "/AC/(" * levels + self.value(leaf) + ")" * levels

        branches = f'amm:ulist {{ amm:type "./TYPEDEF/t{len(self.typedefs)}"; }}'
        return self.named(SemanticType(f"amm:union {{ {leaf.yang} {branches} }}", example))
