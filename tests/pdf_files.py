"""PDFs for tests, drawn word by word in the standard fonts. Positions are points from an A5 page's top left corner."""

HEIGHT = 595
COLUMNS = (40, 100, 150)
HEADER = ("Km", "Sth", "Signaler, tpl m m")


def text(x, y, words, size=10, bold=False, grey=0, mode=0):
    escaped = words.replace("(", r"\(").replace(")", r"\)")
    return f"BT {grey} g {mode} Tr /{'B' if bold else 'R'} {size} Tf {x} {HEIGHT - y} Td ({escaped}) Tj ET\n"


def line(x0, y0, x1, y1):
    return f"0.5 w {x0} {HEIGHT - y0} m {x1} {HEIGHT - y1} l S\n"


def box(x, y, width, height, grey):
    return f"{grey} g {x} {HEIGHT - y - height} {width} {height} re f\n"


def picture(x, y, width, height):
    return f"q {width} 0 0 {height} {x} {HEIGHT - y - height} cm BI /W 2 /H 1 /BPC 8 /CS /G /F /AHx ID 00FF> EI Q\n"


def cells(rows, top=80, columns=COLUMNS, align=0.0):
    """Each cell's lines as (column, drawing). `align` is 0 for the top of the row and 1 for its bottom."""
    for row in rows:
        lines = [cell.split("\n") for cell in row]
        tallest = max(map(len, lines))
        for column, own in enumerate(lines):
            for at, words in enumerate(own):
                y = top + 12 * (at + align * (tallest - len(own)))
                yield column, text(columns[column], y, words, bold=row == HEADER) if words else ""
        top += 12 * tallest


def table(rows, **options):
    return "".join(drawing for _, drawing in cells(rows, **options))


def write_pdf(path, *pages, notes=""):
    """`notes` are the first page's annotations."""
    fonts = "".join(
        f"/{key} <</Type/Font/Subtype/Type1/BaseFont/{name}/Encoding/WinAnsiEncoding>>"
        for key, name in (("R", "Helvetica"), ("B", "Helvetica-Bold"))
    )
    kids = " ".join(f"{3 + 2 * at} 0 R" for at in range(len(pages)))
    objects = ["<</Type/Catalog/Pages 2 0 R>>", f"<</Type/Pages/Count {len(pages)}/Kids[{kids}]>>"]
    for at, page in enumerate(pages):
        objects.append(
            f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 420 {HEIGHT}]/Resources<</Font<<{fonts}>>>>"
            f"/Annots[{'' if at else notes}]/Contents {4 + 2 * at} 0 R>>"
        )
        objects.append(f"<</Length {len(page)}>>\nstream\n{page}\nendstream")
    out, offsets = "%PDF-1.4\n", ""
    for number, body in enumerate(objects, 1):
        offsets += f"{len(out):010} 00000 n \n"
        out += f"{number} 0 obj\n{body}\nendobj\n"
    size = len(objects) + 1
    trailer = f"trailer\n<</Size {size}/Root 1 0 R>>\nstartxref\n{len(out)}\n%%EOF"
    out += f"xref\n0 {size}\n0000000000 65535 f \n{offsets}{trailer}"
    path.write_bytes(out.encode("cp1252"))
    return path
