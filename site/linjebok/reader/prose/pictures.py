"""A picture must be what its name says, and an SVG must be a drawing and nothing more. Only what is drawn is kept."""

import base64
import binascii
import re
import struct
import zlib
from typing import NamedTuple
from urllib.parse import unquote_to_bytes
from xml.parsers import expat
from xml.sax.saxutils import escape, quoteattr

from linjebok.model.message import Message
from linjebok.reader.prose.metadata import bare_jpeg, bare_png, png_chunks
from linjebok.reader.report import Unreadable

PICTURE_ENDINGS = (".png", ".jpg", ".jpeg", ".svg")
_PNG, _JPEG = b"\x89PNG\r\n\x1a\n", b"\xff\xd8\xff"
_MOST_PIXELS = 100_000_000
_DEEPEST = 200
_SVG = "http://www.w3.org/2000/svg"
# A browser gives behaviour to these two besides SVG. Drawing programs' own namespaces are inert.
_LIVE_NAMESPACES = ("http://www.w3.org/1999/xhtml", "http://www.w3.org/1998/Math/MathML")
_LIVE_ELEMENTS = re.compile(r"script|foreignobject|animate.*|set|handler|listener|iframe|embed|object|audio|video")
_EMBEDDED = re.compile(r"data:image/(png|jpe?g);base64,(.*)", re.DOTALL)
# A backslash can spell any of the others in CSS.
_FETCHING_STYLE = re.compile(r"""url\((?![\s'"]*#)|@import|image-set|src\(|\\""", re.IGNORECASE)
_DRAWN_NAMESPACES = {"": "", "http://www.w3.org/1999/xlink": "xlink:", "http://www.w3.org/XML/1998/namespace": "xml:"}
_NEVER_DRAWN = ("metadata", "title", "desc")
_HIDING = ("display", "visibility", "opacity")
_DECLARATION = re.compile(rf"(?<![\w-])({'|'.join(_HIDING)})\s*:\s*([\w.]+)")


def read_picture(name: str, data: bytes) -> bytes:
    ending = name.rpartition(".")[2]
    if ending == "svg":
        return _Drawing().read(data)
    if not (_is_png(data) if ending == "png" else data.startswith(_JPEG) and b"\xff\xd9" in data):
        raise Unreadable(
            Message("the file is not a whole {ending} picture; save it again in that format", ending=ending.upper())
        )
    return bare_png(data) if ending == "png" else bare_jpeg(data)


def _is_png(data: bytes) -> bool:
    if not data.startswith(_PNG) or data[12:16] != b"IHDR" or len(data) < 33:
        return False
    width, height = struct.unpack(">II", data[16:24])
    if width * height > _MOST_PIXELS:
        raise Unreadable(
            Message("the picture is larger than the limit of {most_pixels:,} pixels", most_pixels=_MOST_PIXELS)
        )
    chunks = list(png_chunks(data))
    return chunks[-1][4:8] == b"IEND" and all(zlib.crc32(chunk[4:-4]).to_bytes(4) == chunk[-4:] for chunk in chunks)


class _Sight(NamedTuple):
    """What an element inherits. A <use> element may show what is hidden where it stands."""

    undisplayed: bool = False
    invisible: bool = False
    reused: bool = False


class _Drawing:
    def __init__(self) -> None:
        self.parser = expat.ParserCreate(namespace_separator=" ")
        self.open: list[str] = []
        self.style: list[str] = []
        self.kept: list[str] = []
        # How many elements were open outside the one that is being left out.
        self.left_out: int | None = None
        self.sights = [_Sight()]
        self.class_styles: dict[str, dict[str, str]] = {}
        self.reused_ids: set[bytes] = set()
        self.named_ids: set[bytes] = set()

    def read(self, data: bytes) -> bytes:
        self.reused_ids = set(re.findall(rb"""(?:href\s*=\s*|url\()["']?#([^"')]*)""", data))
        self.named_ids = {*map(unquote_to_bytes, self.reused_ids), *re.findall(rb"#([\w\x80-\xff-]+)", data)}
        parser = self.parser
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._characters
        parser.EntityDeclHandler = lambda *_: self._refuse(Message("an entity declaration"))
        parser.ProcessingInstructionHandler = self._instruction
        try:
            parser.Parse(data, True)
        except Unreadable:
            raise
        except (expat.ExpatError, LookupError, ValueError) as error:
            raise Unreadable(
                Message("the file is not an SVG picture ({cause})", cause=str(error)), parser.CurrentLineNumber
            ) from error
        return "".join(self.kept).encode()

    def _refuse(self, what: str) -> None:
        message = Message("the picture has {what}; save it as plain SVG with everything embedded, or as PNG", what=what)
        raise Unreadable(message, self.parser.CurrentLineNumber)

    def _instruction(self, target: str, _: str) -> None:
        if target.lower() == "xml-stylesheet":
            self._refuse(Message("a style sheet in another file"))

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        namespace, _, tag = name.rpartition(" ")
        if not self.open and name != f"{_SVG} svg":
            raise Unreadable(
                Message('the file is not an SVG picture: it must start with <svg xmlns="{svg}">', svg=_SVG)
            )
        self.open.append(tag)
        if len(self.open) > _DEEPEST:
            self._refuse(Message("groups nested deeper than the limit of {deepest}", deepest=_DEEPEST))
        if namespace in _LIVE_NAMESPACES or _LIVE_ELEMENTS.fullmatch(tag.lower()):
            self._refuse(Message("a <{tag}> element", tag=tag))
        for key, value in attributes.items():
            self._attribute(key, value)
        self._keep(namespace, tag, attributes)

    def _keep(self, namespace: str, tag: str, attributes: dict[str, str]) -> None:
        depth = len(self.open) - 1
        self.sights.append(sight := self._sight(attributes))
        unseen = tag in ("text", "flowRoot", "image") and (sight.undisplayed or sight.invisible) and not sight.reused
        if self.left_out is None and (namespace != _SVG or tag in _NEVER_DRAWN or unseen):
            self.left_out = depth
        if self.left_out is None:
            self.kept.append(f"<{tag}" if depth else f'<svg xmlns="{_SVG}" xmlns:xlink="http://www.w3.org/1999/xlink"')
            for key, value in attributes.items():
                space, _, name = key.rpartition(" ")
                # Drawing programs put a layer's name in its id.
                is_name = name == "id" and value.encode() not in self.named_ids
                if space in _DRAWN_NAMESPACES and not (name.startswith("data-") or is_name):
                    bare = _embedded_picture(value) or value
                    self.kept.append(f" {_DRAWN_NAMESPACES[space]}{name}={quoteattr(bare)}")
            self.kept.append(">")

    def _sight(self, attributes: dict[str, str]) -> _Sight:
        style = {name: attributes[name] for name in _HIDING if name in attributes}
        for name in attributes.get("class", "").split():
            style |= self.class_styles.get(name, {})
        style.update(_DECLARATION.findall(attributes.get("style", "")))
        outer = self.sights[-1]
        return _Sight(
            outer.undisplayed or style.get("display") == "none" or style.get("opacity") in ("0", "0.0"),
            style["visibility"] in ("hidden", "collapse") if "visibility" in style else outer.invisible,
            outer.reused or ("id" in attributes and attributes["id"].encode() in self.reused_ids),
        )

    def _read_classes(self, style: str) -> None:
        """Illustrator hides a layer by a class. Rules with a condition or a longer selector hide nothing here."""
        for rule in () if "@media" in style else style.split("}"):
            selectors, _, declarations = rule.partition("{")
            own = dict(_DECLARATION.findall(declarations))
            for found in filter(None, (re.fullmatch(r"\.([\w-]+)", one.strip()) for one in selectors.split(","))):
                self.class_styles.setdefault(found[1], {}).update(own)

    def _attribute(self, key: str, value: str) -> None:
        namespace, _, name = key.lower().rpartition(" ")
        if name.startswith("on") and not namespace:
            self._refuse(Message("the event handler {name}", name=name))
        elif name in ("href", "src", "base"):
            if not value.startswith("#") and not _embedded_picture(value):
                self._refuse(Message("a reference to {value}", value=value[:60]))
        elif not namespace and _FETCHING_STYLE.search(value):
            self._refuse(Message("a reference to another file in {name}", name=name))

    def _characters(self, text: str) -> None:
        if "style" in self.open:
            self.style.append(text)
        elif self.left_out is None:
            self.kept.append(escape(text))

    def _end(self, _: str) -> None:
        tag, style = self.open.pop(), ""
        if tag == "style":
            style = "".join(self.style)
            if _FETCHING_STYLE.search(style):
                self._refuse(Message("a reference to another file in its style"))
            self.style.clear()
            # A space in a comment's place keeps what stood round it apart.
            style = re.sub(r"(?s)/\*.*?(\*/|\Z)", " ", style)
            self._read_classes(style)
        if self.left_out is None:
            self.kept += (escape(style), f"</{tag}>")
        elif self.left_out == len(self.open):
            self.left_out = None
        self.sights.pop()


def _embedded_picture(address: str) -> str | None:
    """The address without the picture's metadata, or None if it holds no picture."""
    found = _EMBEDDED.fullmatch(address)
    try:
        data = base64.b64decode(found[2]) if found else b""
    except (binascii.Error, ValueError):
        return None
    if not (found and data.startswith((_PNG, _JPEG))):
        return None
    bare = bare_png(data) if data.startswith(_PNG) else bare_jpeg(data)
    return f"data:image/{found[1]};base64,{base64.b64encode(bare).decode()}"
