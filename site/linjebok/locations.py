"""Where the bundled files are: inside the package in a wheel, at the top of the checkout otherwise."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
_ROOT = _PACKAGE if (_PACKAGE / "static").is_dir() else _PACKAGE.parent.parent

STATIC = _ROOT / "static"
CONTENT = _ROOT / "content"
