"""ACE, through its Python API: between the model and ACE's objects, and those and the wire."""

import io
import logging
from importlib import import_module
from typing import Any

from .model import Kind, Path, Simple, Value

# Neither ACE nor all that it stands on has type information.
ari: Any = import_module("ace.ari")
ari_cbor: Any = import_module("ace.ari_cbor")
ari_text: Any = import_module("ace.ari_text")
numpy: Any = import_module("numpy")


class AceError(Exception):
    """ACE raised an exception."""


class Ace:
    """Reads and writes with ACE's default options."""

    def __init__(self) -> None:
        logging.disable()
        numpy.seterr(invalid="ignore")
        # ACE's text Decoder makes these two anew for each value.
        self.lexer = ari_text.new_lexer()
        quiet = logging.getLogger(__name__)
        self.parser = ari_text.new_parser(debug=False, write_tables=False, errorlog=quiet)

    def read(self, message: bytes, *, is_text: bool) -> Value:
        try:
            if is_text:
                result = self.parser.parse(message.decode(), lexer=self.lexer)
            else:
                result = ari_cbor.Decoder().decode(io.BytesIO(message))
        except Exception as error:
            raise AceError(f"{error!r} for {message!r}") from error
        return _from_ace(result)

    def write(self, value: Value, *, is_text: bool) -> bytes:
        text, binary = io.StringIO(), io.BytesIO()
        try:
            if is_text:
                ari_text.Encoder().encode(_to_ace(value), text)
            else:
                ari_cbor.Encoder().encode(_to_ace(value), binary)
        except Exception as error:
            raise AceError(repr(error)) from error
        return text.getvalue().encode() if is_text else binary.getvalue()


def _to_ace(value: Value) -> Any:
    children = tuple(_to_ace(child) for child in value.children)
    match value.kind:
        case Kind.UNTYPED:
            is_undefined = value.data is Simple.UNDEFINED
            return ari.UNDEFINED if is_undefined else ari.LiteralARI(value.data)
        case Kind.REPORT:
            return ari.Report(children[0].value, children[1], children[2:])
        case Kind.REFERENCE:
            path = value.data
            path = path._replace(object_type=path.object_type and ari.StructType(path.object_type))
            return ari.ReferenceARI(ari.Identity(*path), children[0].value if children else None)
    return ari.LiteralARI(_content_to_ace(value, children), ari.StructType(value.kind))


def _content_to_ace(value: Value, children: tuple[Any, ...]) -> Any:
    match value.kind:
        case Kind.TP | Kind.TD:
            return numpy.timedelta64(value.data, "ns")
        case Kind.OBJPAT:
            return ari.ObjectRefPattern(*map(_part_to_ace, value.data))
        case Kind.AC:
            return children
        case Kind.AM:
            return dict(zip(children[::2], children[1::2], strict=True))
        case Kind.TBL:
            table = ari.Table((len(children) // max(value.data, 1), value.data))
            for index, cell in enumerate(children):
                table[divmod(index, value.data)] = cell
            return table
        case Kind.EXECSET:
            return ari.ExecutionSet(children[0], children[1:])
        case Kind.RPTSET:
            return ari.ReportSet(children[0], ari.DTN_EPOCH + children[1].value, children[2:])
    return value.data


def _part_to_ace(part: Any) -> Any:
    if not isinstance(part, tuple):
        return part
    return ari.IntInterval(*(ari.apiIntInterval.closed(*span) for span in part))


def _from_ace(item: Any) -> Value:
    if isinstance(item, ari.Report):
        rest = map(_from_ace, (item.source, *item.items))
        return Value(Kind.REPORT, None, (_content_from_ace(Kind.TD, item.rel_time), *rest))
    if isinstance(item, ari.ReferenceARI):
        at = item.ident
        object_type = at.type_id and int(at.type_id)
        path = Path(at.org_id, at.model_id, at.model_rev, object_type, at.obj_id)
        kind = Kind.AM if isinstance(item.params, dict) else Kind.AC
        parameters = (_content_from_ace(kind, item.params),) if item.params else ()
        return Value(Kind.REFERENCE, path, parameters)
    kind = Kind.UNTYPED if item.type_id is None else Kind(item.type_id)
    return _content_from_ace(kind, item.value)


def _content_from_ace(kind: Kind, data: Any) -> Value:
    match kind:
        case Kind.TP | Kind.TD:
            return Value(kind, _nanoseconds(data))
        case Kind.OBJPAT:
            parts = (data.org_pat, data.model_pat, data.type_pat, data.obj_pat)
            return Value(kind, tuple(map(_part_from_ace, parts)))
        case Kind.AC:
            return Value(kind, None, tuple(map(_from_ace, data)))
        case Kind.AM:
            return Value(kind, None, tuple(_from_ace(x) for pair in data.items() for x in pair))
        case Kind.TBL:
            return Value(kind, data.shape[1], tuple(map(_from_ace, data.flat)))
        case Kind.EXECSET:
            return Value(kind, None, tuple(map(_from_ace, (data.nonce, *data.targets))))
        case Kind.RPTSET:
            time = _content_from_ace(Kind.TP, data.ref_time - ari.DTN_EPOCH)
            return Value(kind, None, (_from_ace(data.nonce), time, *map(_from_ace, data.reports)))
    return Value(kind, Simple.UNDEFINED if data is ari.UNDEFINED.value else data)


def _nanoseconds(time: Any) -> int:
    """In Python's integers, since those of numpy wrap."""
    unit, _ = numpy.datetime_data(time.dtype)
    return int(time.astype("int64")) * int(numpy.timedelta64(1, unit) // numpy.timedelta64(1, "ns"))


def _part_from_ace(part: Any) -> Any:
    is_range = isinstance(part, ari.IntInterval)
    return tuple((span.lower, span.upper) for span in part) if is_range else part
