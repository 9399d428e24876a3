"""The scripts, styles and icons of static/."""

from collections.abc import Callable, Iterator
from functools import cache, partial
from pathlib import Path

from flask import Blueprint
from rcssmin import cssmin

from linjebok.language import Language
from linjebok.locations import STATIC
from linjebok.web.assets import scripts
from linjebok.web.assets.bundle import BUNDLE, Bundle
from linjebok.web.site import Site
from linjebok.web.urls import Url
from linjebok.web.view import current_view

blueprint = Blueprint("assets", __name__)


def urls(site: Site) -> Iterator[Url]:
    return (("assets.static", {"filename": name}) for name in _files(site.language))


@blueprint.get("/static/<path:filename>")
def static(filename: str) -> str | bytes:
    return _files(current_view().language)[filename]()


@cache
def _files(language: Language) -> dict[str, Callable[[], str | bytes]]:
    """What makes each file, by its name under static/."""
    icons = {path: path.read_bytes for path in sorted((STATIC / "icons").glob("*"))}
    files = {**_style_sheets(), **_scripts(language), **icons}
    return {path.relative_to(STATIC).as_posix(): make for path, make in files.items()}


def _scripts(language: Language) -> dict[Path, Callable[[], str | bytes]]:
    bundle = Bundle(language)
    # boot/ is joined into boot.js, and brakes/port/ into each book's own module.
    modules = (path for path in sorted(scripts.FOLDER.rglob("*.js")) if path.parent.name not in ("boot", "port"))
    boot = scripts.FOLDER / "boot.js"
    return {
        **{path: partial(bundle.module, path) for path in modules},
        scripts.FOLDER / BUNDLE: bundle.code,
        boot: partial(scripts.classic, [boot], language),
    }


def _style_sheets() -> dict[Path, Callable[[], str | bytes]]:
    """A folder under css/ becomes one style sheet, its files in name order."""
    folder = STATIC / "css"
    styles = {path.stem: sorted(path.glob("*.css")) if path.is_dir() else [path] for path in sorted(folder.iterdir())}
    # Every page gets the frame and the parts in its first sheet.
    frame, parts = styles.pop("frame"), styles.pop("parts")
    styles |= {"base": frame + parts, "listing": frame + styles["listing"] + parts}
    return {folder / f"{name}.css": partial(_style, files) for name, files in styles.items()}


def _style(files: list[Path]) -> str:
    return str(cssmin("".join(file.read_text(encoding="utf-8") for file in files)))
