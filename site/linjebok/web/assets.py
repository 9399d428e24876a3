"""Scripts, styles and icons as the site carries them: translated, and without their comments."""

import json
import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from pathlib import Path

from rcssmin import cssmin
from rjsmin import jsmin

from linjebok.language import Language
from linjebok.locations import STATIC
from linjebok.web.bundle import BUNDLE, Bundle
from linjebok.web.page import Page, compact
from linjebok.web.site import Site

# It begins with a letter and looks back from it, since a pattern that begins with \b is tried at every sign.
MESSAGE = re.compile(r't(?<!\wt)\(\s*("(?:[^"\\]|\\.)*")')
_SCRIPTS = STATIC / "js"
_STYLES = STATIC / "css"
_BOOT = _SCRIPTS / "boot.js"
_MODULE_WORDS = re.compile(r'\bimport\s*\{[^}]*\}\s*from\s*"[^"]+";|\bexport\s+(?=const|function|async|class)')
_NESTED_TEMPLATE = re.compile(r"\$\{(?:[^{}`]|\{[^{}`]*\})*`")


def site_pages(site: Site) -> Iterator[Page]:
    return (_when_asked(path, make) for path, make in files(site.language).items())


def files(language: Language) -> dict[str, Callable[[], bytes]]:
    """What makes each, by its address. They need no book."""
    texts = {**_style_sheets(), **_scripts(language)}
    icons = {_address(path): path.read_bytes for path in sorted((STATIC / "icons").glob("*"))}
    return {_address(path): partial(_encoded, make) for path, make in texts.items()} | icons


def _scripts(language: Language) -> dict[Path, Callable[[], str]]:
    bundle = Bundle(cache(lambda name: script(_SCRIPTS / name, language)))
    scripts: dict[Path, Callable[[], str]] = {_SCRIPTS / BUNDLE: bundle.code}
    for path in sorted(_SCRIPTS.rglob("*.js")):
        if path == _BOOT:
            scripts[path] = partial(joined, [*sorted(_SCRIPTS.glob("boot/*.js")), path], language)
        # brakes/port/ is joined into each book's own module instead.
        elif path.parent.name not in ("boot", "port"):
            scripts[path] = partial(bundle.module, _address(path).removeprefix("static/js/"))
    return scripts


def _style_sheets() -> dict[Path, Callable[[], str]]:
    """A folder under css/ becomes one style sheet, its files in name order."""
    styles = {path.stem: sorted(path.glob("*.css")) if path.is_dir() else [path] for path in sorted(_STYLES.iterdir())}
    # A page needs one request for its first frame. A listing fetches the parts when it first shows one.
    frame = styles.pop("frame")
    styles |= {"base": frame + styles["parts"], "listing": frame + styles["listing"]}
    return {_STYLES / f"{name}.css": partial(_style, parts) for name, parts in styles.items()}


def _style(parts: list[Path]) -> str:
    return str(cssmin("".join(part.read_text(encoding="utf-8") for part in parts)))


def script(path: Path, _: Language) -> str:
    """Puts the translation into each `t("…")`, so that a page loads no catalogue."""

    def translate(call: re.Match[str]) -> str:
        return f"t({compact(_(json.loads(call[1])))}"

    source = MESSAGE.sub(translate, path.read_text(encoding="utf-8"))
    # rjsmin loses the spaces of a template literal inside another, so such a file goes out as it is.
    return source if _NESTED_TEMPLATE.search(source) else str(jsmin(source))


def joinable(path: Path, _: Language) -> str:
    """The script without its imports and the `export` of its declarations, to be joined to those that it uses."""
    return _MODULE_WORDS.sub("", script(path, _))


def joined(modules: Iterable[Path], _: Language) -> str:
    """One classic script. As it is one function, a download that is cut short cannot be taken for the whole."""
    code = "\n".join(joinable(path, _) for path in modules)
    return f'(()=>{{"use strict";{code}}})()'


def _encoded(make: Callable[[], str]) -> bytes:
    return make().encode()


def _when_asked(path: str, make: Callable[[], bytes]) -> Page:
    return Page(path, lambda _view: make())


def _address(path: Path) -> str:
    return "/".join(("static", *path.parts[len(STATIC.parts) :]))
