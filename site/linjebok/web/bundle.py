"""Joins the modules that a listing loads into one file, since each request costs more than a small module does.

They share one scope there, so no two may declare the same name. Other modules are rewritten to import from the
bundle, and a joined module's own address hands its exports on, so there is never a second copy of its state.
"""

import posixpath
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from graphlib import TopologicalSorter

BUNDLE = "bundle.js"

# These run only on a page whose <script> names them in `data-run`.
_ENTRIES = ("app.js", "listing/page.js")
# These are asked for after the first frame.
_LATER = ("offline/index.js", "look-ahead/strip.js")

# These begin with a word and look back from it, since a pattern that begins with \b is tried at every sign.
_IMPORT = re.compile(r'import(?<!\wimport)\s*\{([^}]*)\}\s*from\s*"([^"]+)";')
_LATER_IMPORT = re.compile(r'import(?<!\wimport)\("(\.[^"]+)"\)')
_EXPORT = re.compile(r"export(?<!\wexport)\s+(?:const|class|(?:async\s+)?function\*?)\s+([\w$]+)")
_OTHER_FORMS = re.compile(
    r"""(?:^|[;}\n])\s*(?:export\s*(?:let|var|default|[{*])|import\s*(?:["*]|\w+ from|\{[^}]* as ))"""
)
# One entry's error must not keep the other, or the modules that import from here, from running.
_RUN = """for(const name of document.querySelector("script[data-run]")?.dataset.run.split(" ")??[])
try{$entries[name]()}catch(error){setTimeout(()=>{throw error})}"""


@dataclass(frozen=True)
class Bundle:
    """`read` gives a module's code by its path from static/js/."""

    read: Callable[[str], str]

    @cached_property
    def imports(self) -> Mapping[str, list[str]]:
        """The joined modules, and what each imports."""
        imports: dict[str, list[str]] = {}
        needed = [*_ENTRIES, *_LATER]
        for name in needed:
            if name not in imports:
                imports[name] = [_resolved(name, found[2]) for found in _IMPORT.finditer(self.read(name))]
                needed += imports[name]
        return imports

    def code(self) -> str:
        shared = (self._joined(name) for name in TopologicalSorter(self.imports).static_order() if name not in _ENTRIES)
        entries = ",".join(f'"{name}"(){{{self._joined(name)}}}' for name in _ENTRIES)
        return "\n".join([*shared, f"const $entries={{{entries}}};", _RUN])

    def module(self, name: str) -> str:
        """What lies at the module's own address."""
        bundle = ("../" * name.count("/") or "./") + BUNDLE
        if name in self.imports:
            return f'export{{{",".join(_EXPORT.findall(self.read(name)))}}}from"{bundle}";'

        def from_bundle(found: re.Match[str]) -> str:
            return f'import{{{found[1]}}}from"{bundle}";' if _resolved(name, found[2]) in self.imports else found[0]

        return _IMPORT.sub(from_bundle, self.read(name))

    def _joined(self, name: str) -> str:
        code = self.read(name)
        if found := _OTHER_FORMS.search(code):
            raise ValueError(f"{name}: only named imports and exported declarations can be joined, not {found[0]}")

        def later(found: re.Match[str]) -> str:
            other = _resolved(name, found[1])
            return f'import("./{BUNDLE if other in self.imports else other}")'

        return _LATER_IMPORT.sub(later, _IMPORT.sub("", code))


def _resolved(importer: str, address: str) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(importer), address))
