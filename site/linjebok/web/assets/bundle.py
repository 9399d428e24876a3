"""Joins the modules that a listing loads into one file, since each request costs more than a small module does.

Other modules are rewritten to import from the bundle, and a joined module's own address hands its exports on, so there
is never a second copy of its state.
"""

import re
from pathlib import Path

from linjebok.language import Language
from linjebok.web.assets.scripts import EXPORT, FOLDER, FROM, joinable, resolve, script

BUNDLE = "bundle.js"

# These run only on a page whose <script> names them in `data-run`.
ENTRIES = ("app.js", "listing/page.js")
# These are asked for after the first frame.
LATER = ("look-ahead/strip.js",)

_LATER_IMPORT = re.compile(r'\bimport\("(\.[^"]+)"\)')
# One entry's error must not keep the other, or the modules that import from here, from running.
_RUN = """for(const name of document.querySelector("script[data-run]")?.dataset.run.split(" ")??[])
try{$entries[name]()}catch(error){setTimeout(()=>{throw error})}"""


class Bundle:
    def __init__(self, language: Language) -> None:
        self._language = language
        self._joined = joinable((FOLDER / name for name in (*ENTRIES, *LATER)), language)

    def code(self) -> str:
        shared = [path for path in self._joined if _name(path) not in ENTRIES]
        entries = ",".join(f'"{name}"(){{{self._code(FOLDER / name)}}}' for name in ENTRIES)
        exports = ",".join(name for path in shared for name in self._exports(path))
        return "\n".join([*map(self._code, shared), f"export{{{exports}}};", f"const $entries={{{entries}}};", _RUN])

    def module(self, path: Path) -> str:
        """What lies at the module's own address."""
        bundle = ("../" * _name(path).count("/") or "./") + BUNDLE
        if path in self._joined:
            return f'export{{{",".join(self._exports(path))}}}from"{bundle}";'

        def from_bundle(found: re.Match[str]) -> str:
            return f'{found[1]}{found[2]}from"{bundle}";' if resolve(path, found[3]) in self._joined else found[0]

        return FROM.sub(from_bundle, script(path, self._language))

    def _exports(self, path: Path) -> list[str]:
        return [found[2] for found in EXPORT.finditer(script(path, self._language))]

    def _code(self, path: Path) -> str:
        def later(found: re.Match[str]) -> str:
            other = resolve(path, found[1])
            return f'import("./{BUNDLE if other in self._joined else _name(other)}")'

        return _LATER_IMPORT.sub(later, self._joined[path])


def _name(path: Path) -> str:
    return path.relative_to(FOLDER).as_posix()
