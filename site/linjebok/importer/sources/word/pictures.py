"""A picture as Word shows it. The file keeps the whole original, also what the writer has cropped away."""

import io
from xml.etree.ElementTree import Element

from PIL import Image, ImageOps

# Word counts a crop in these parts of the picture, and a turn in these parts of a degree.
_WHOLE, _DEGREE = 100_000, 60_000
_OLD_SIDES = ("cropleft", "croptop", "cropright", "cropbottom")
_MOST_PIXELS = 50_000_000


def as_shown(data: bytes, drawing: Element, image: Element) -> bytes:
    """Empty where a cropped picture cannot be cropped here."""
    frame = next((one for one in drawing.iter("pic") if image in one.iter()), Element("pic"))
    crop, turn = (next(frame.iter(tag), Element(tag)) for tag in ("srcRect", "xfrm"))
    cuts = [max(_share(crop.get(side) or image.get(old, "0")), 0) for side, old in zip("ltrb", _OLD_SIDES, strict=True)]
    degrees, flips = int(turn.get("rot", "0")) / _DEGREE, [turn.get(key) in ("1", "true") for key in ("flipH", "flipV")]
    if not (any(cuts) or degrees or any(flips)):
        return data
    try:
        picture: Image.Image = Image.open(io.BytesIO(data), formats=("PNG", "JPEG"))
        kind, (width, height), (left, top, right, bottom) = picture.format, picture.size, cuts
        if width * height > _MOST_PIXELS:
            return b""
        picture = picture.crop((width * left, height * top, width * (1 - right), height * (1 - bottom)))
        picture = ImageOps.mirror(picture) if flips[0] else picture
        picture = ImageOps.flip(picture) if flips[1] else picture
        out = io.BytesIO()
        picture.rotate(-degrees, expand=True).save(out, kind, quality=90)
    except (OSError, ValueError, Image.DecompressionBombError):
        return b"" if any(cuts) else data
    return out.getvalue()


def _share(text: str) -> float:
    """Older files write 16384f or .25 for a quarter, and strict ones 25%."""
    if text.endswith(("f", "%")):
        return float(text[:-1]) / (65536 if text.endswith("f") else 100)
    return float(text) / (1 if "." in text else _WHOLE)
