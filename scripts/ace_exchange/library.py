"""This library, through its C ABI."""

import ctypes
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from ctypes import byref, c_size_t, c_void_p
from pathlib import Path

DRAFT_09 = 9


class LibraryError(Exception):
    """A call gave a status other than DTNMA_OK."""


class _Error(ctypes.Structure):
    _fields_ = (
        ("status", ctypes.c_int32),
        ("offset", c_size_t),
        ("message", ctypes.c_char * 128),
    )


class Library:
    """Converts between text and CBOR of draft -09, with the default options."""

    def __init__(self, path: Path) -> None:
        self.api = ctypes.CDLL(str(path.resolve()))
        self.ctx = c_void_p()
        _check(self.api.dtnma_ctx_new(byref(self.ctx)))
        _check(self.api.dtnma_ctx_set_draft(self.ctx, DRAFT_09))

    def convert(self, message: bytes, *, from_text: bool, to_text: bool) -> bytes:
        with self._read(message, from_text) as ari:
            return self._write(self.api.ari_format if to_text else self.api.ari_encode_cbor, ari)

    @contextmanager
    def _read(self, message: bytes, is_text: bool) -> Iterator[c_void_p]:
        ari, error = c_void_p(), _Error()
        arguments = (self.ctx, message, c_size_t(len(message)), byref(ari))
        if is_text:
            status = self.api.ari_parse(*arguments, byref(error))
        else:
            status = self.api.ari_decode_cbor(*arguments, None, byref(error))
        if status:
            raise LibraryError(f"{error.message.decode()}, at {error.offset} of {message!r}")
        try:
            yield ari
        finally:
            self.api.ari_free(ari)

    def _write(self, writer: Callable[..., int], ari: c_void_p) -> bytes:
        size = c_size_t()
        _check(writer(self.ctx, ari, None, c_size_t(0), byref(size)))
        buffer = ctypes.create_string_buffer(size.value + 1)
        _check(writer(self.ctx, ari, buffer, c_size_t(len(buffer)), byref(size)))
        return buffer.raw[: size.value]


def _check(status: int) -> None:
    if status:
        raise LibraryError(f"status {status}")
