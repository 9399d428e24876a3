"""Scripts as the site carries them: translated, without comments, and joined where one file is wanted.

Joined modules share one scope, so they use only named imports and exported declarations, and no two declare the same
name.
"""

import json
import os
import re
from collections.abc import Iterable
from functools import lru_cache
from graphlib import TopologicalSorter
from pathlib import Path

from rjsmin import jsmin

from linjebok.language import Language
from linjebok.locations import STATIC
from linjebok.web.view import compact

FOLDER = STATIC / "js"

# An import, or an export that hands on another module's names.
FROM = re.compile(r'\b(import|export)\s*(\{[^}]*\})\s*from\s*"([^"]+)";')
EXPORT = re.compile(r"\bexport\s+((?:const|class|(?:async\s+)?function\*?)\s+([\w$]+))")
_MESSAGE = re.compile(r'\bt\(\s*("(?:[^"\\]|\\.)*")')
_NESTED_TEMPLATE = re.compile(r"\$\{(?:[^{}`]|\{[^{}`]*\})*`")
_OTHER_FORMS = re.compile(
    r"""(?:^|[;}\n])\s*(?:export\s*(?:let|var|default|\*)|import\s*(?:["*]|\w+ from|\{[^}]* as ))"""
)


def script(path: Path, language: Language) -> str:
    return _prepared(path.read_text(encoding="utf-8"), language)


@lru_cache(maxsize=1024)
def _prepared(source: str, _: Language) -> str:
    """Puts the translation into each `t("…")`, so that a page loads no catalogue."""
    source = _MESSAGE.sub(lambda call: f"t({compact(_(json.loads(call[1])))}", source)
    # rjsmin loses the spaces of a template literal inside another, so such a file goes out as it is.
    return source if _NESTED_TEMPLATE.search(source) else str(jsmin(source))


def resolve(importer: Path, address: str) -> Path:
    return Path(os.path.normpath(importer.parent / address))


def joinable(entries: Iterable[Path], language: Language) -> dict[Path, str]:
    """The entries and all that they import, each after its imports, as code to be put end to end."""
    code: dict[Path, str] = {}
    imports: dict[Path, list[Path]] = {}
    needed = list(entries)
    for path in needed:
        if path in code:
            continue
        source = script(path, language)
        if found := _OTHER_FORMS.search(source):
            raise ValueError(f"{path}: only named imports and exported declarations can be joined, not {found[0]}")
        imports[path] = [resolve(path, found[3]) for found in FROM.finditer(source)]
        needed += imports[path]
        code[path] = FROM.sub(lambda found: f"export{found[2]};" * (found[1] == "export"), EXPORT.sub(r"\1", source))
    return {path: code[path] for path in TopologicalSorter(imports).static_order()}


def classic(entries: Iterable[Path], language: Language) -> str:
    """One classic script. As it is one function, a download that is cut short cannot be taken for the whole."""
    code = "\n".join(joinable(entries, language).values())
    return f'(()=>{{"use strict";{code}}})()'
