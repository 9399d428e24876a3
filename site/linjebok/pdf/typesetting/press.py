"""One run of Typst, in a folder of its own and with the bundled fonts only.

pool.py also starts this file as a script. It imports nothing of Linjebok's, so that such a process is small.
"""

import json
import pickle
import shutil
import sys
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Lock
from typing import Any

import typst
from font_source_sans_pro import font_directory

PROBE = "probe.typ"

# Typst keeps what it has laid out for this many further runs, in one cache for the whole process.
_CACHE_RUNS = 11
_ONE_AT_A_TIME = Lock()


def run(template: str, data: str, files: Mapping[str, bytes], survey: bool) -> tuple[bytes, Any, str]:
    """The PDF, the value labelled <survey> if asked for, and why there is no PDF if there is none.

    Typst can read nothing but the templates, `data` as data.json, and `files`.
    """
    with _ONE_AT_A_TIME, TemporaryDirectory(prefix="linjebok-") as name:
        folder = Path(name)
        for source in (Path(__file__).parent / "typst").glob("*.typ"):
            shutil.copyfile(source, folder / source.name)
        for file, content in {**files, "data.json": data.encode()}.items():
            (folder / file).write_bytes(content)
        try:
            compiler = typst.Compiler(folder / template, root=folder, font_paths=_fonts())
            # Only as PDF/A does Typst refuse a sign that no font has.
            pdf, warnings = compiler.compile_with_warnings(
                format="pdf", pdf_tags=template == PROBE, pdf_standards="a-2b" if template == PROBE else []
            )
            found = json.loads(compiler.query("<survey>", "value", one=True)) if survey else None
        except typst.TypstError as error:
            return b"", None, error.message
        finally:
            _forget()
    assert isinstance(pdf, bytes)
    # A layout that has not settled has wrong page numbers.
    return pdf, found, next((warning.message for warning in warnings if "converge" in warning.message), "")


@cache
def _fonts() -> typst.Fonts:
    """Typst's own embedded fonts supply the signs that Source Sans Pro lacks."""
    return typst.Fonts(include_system_fonts=False, include_embedded_fonts=True, font_paths=[font_directory])


def _forget() -> None:
    """Ages the layouts out of Typst's cache, which would otherwise hold ten books' worth of memory."""
    for _ in range(_CACHE_RUNS):
        typst.compile(b"", font_paths=_fonts(), format="svg")


if __name__ == "__main__":
    # The input ends when the parent does, however it ends.
    with suppress(EOFError):
        while True:
            pickle.dump(run(*pickle.load(sys.stdin.buffer)), sys.stdout.buffer)
            sys.stdout.buffer.flush()
