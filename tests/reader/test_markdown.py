"""Markdown loses nothing and runs nothing."""

import base64

import pytest

from editing import write
from inspecting import assert_finds
from linjebok.library import load_book

PNG = base64.b64decode(
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg=="
)
SVG = '<svg xmlns="http://www.w3.org/2000/svg">{}</svg>'


def chapter(folder, text):
    write(folder / "chapters/allmant.md", f"# Allmänt\n\n{text}\n")
    return folder


def nodes(folder, text):
    return list(load_book(chapter(folder, text)).chapters[0].walk())


@pytest.mark.parametrize(
    "text",
    [
        "Spår <1> och <upp>",
        "2*3*4 och (2+3)*4*(5)",
        "60 *) och 70*) gäller",
        "<script>alert(1)</script>",
        "[x](javascript:alert(1))",
        "[x](JaVaScRiPt:alert(1))",
        "![x](data:image/png;base64,AAAA)",
        "<javascript:alert(1)>",
        "[nyckel]: hos tkl",
        "fil_namn_här",
    ],
)
def test_text_comes_out_as_typed(provbanan, text):
    assert [(node.tag, node.text) for node in nodes(provbanan, text)] == [("paragraph", ""), ("text", text)]


def test_a_list_keeps_its_own_numbers(provbanan):
    items = [node for node in nodes(provbanan, "3. Ring\n7. Vänta\n   - länge") if node.tag == "item"]
    assert [(item.number, item.plain) for item in items] == [(3, "3. Ring"), (7, "7. Vänta länge"), (0, "länge")]


def test_the_books_own_marks(provbanan):
    write(provbanan / "tables/Spår.csv", "a,b\n1,2\n")
    text = (
        "[[Gvk|Granviks]] **fet** *kursiv* [osäkert: 4 eller 9] [oläsligt] [r](../places/granvik.md#Växling-till-sågen)"
    )
    marked = [node for node in nodes(provbanan, text + "\n{{tabell: Spår}}") if node.tag not in ("text", "paragraph")]
    assert [(node.tag, node.target, node.plain) for node in marked] == [
        ("place", "granvik", "Granviks"),
        ("strong", "", "fet"),
        ("emphasis", "", "kursiv"),
        ("doubt", "", "osäkert: 4 eller 9"),
        ("doubt", "", "oläsligt"),
        ("place", "granvik#vaxling-till-sagen", "r"),
        ("table", "spar", ""),
    ]


def test_anchors_are_unique(provbanan):
    headings = nodes(provbanan, "## Spår\n## Spår 2\n## Spår\n## Spår\n## ?")
    assert [n.target for n in headings if n.tag == "heading"] == ["spar", "spar-2", "spar-3", "spar-4", "avsnitt"]


def test_chapters_go_by_their_number(provbanan):
    for name in ("10-b", "2-c"):
        write(provbanan / f"chapters/{name}.md", "# Titel")
    assert [document.slug for document in load_book(provbanan).chapters] == ["c", "b", "allmant"]


@pytest.mark.parametrize(
    ("text", "where", "words"),
    [
        ("| a | b |\n|---|---|\n| 1 | 2 | 3 |", "5: too-many-cells", "more cells than the header"),
        ("> | a |\n> |---|\n> | 1 | 2 |", "5: too-many-cells", "more cells than the header"),
        ("| a | b |\n|---|\n| 1 | 2 |", "3: bad-table", "differ in their cells"),
        ("Se\n[[Granvk]]", "4: dead-link", "did you mean 'Granvik'?"),
        ("[x](almant.md)", "3: dead-link", "did you mean 'allmant.md'?"),
        ("[x](../places/granvik.md#vaxling)", "3: dead-link", "granvik has no heading #vaxling"),
        ("[x](#ingen)", "3: dead-link", "allmant has no heading #ingen"),
        ("{{tabell: a17}}", "3: dead-link", "no tables/a17.csv"),
        ("Se {{tabell: a17}}", "3: dead-link", "on a line of its own"),
        ("![x](../../skiss.png)", "3: outside", "outside the book's folder"),
        ("![x](%2e%2e/%2e%2e/skiss.png)", "3: outside", "outside the book's folder"),
        ("![x](/skiss.png)", "3: outside", "outside the book's folder"),
        ("![x](https://example.org/a.png)", "3: outside", "would not work offline"),
        ("![x](../book.toml)", "3: bad-picture", "not a PNG, JPEG or SVG"),
    ],
)
def test_a_fault_in_markdown(provbanan, text, where, words):
    assert_finds(chapter(provbanan, text), f"chapters/allmant.md:{where}", words)


def test_a_picture_gets_an_ascii_address(provbanan):
    write(provbanan / "images/Spår 1.PNG", "")
    (provbanan / "images/Spår 1.PNG").write_bytes(PNG)
    image = nodes(provbanan, "![Spårplan](<../images/Spår 1.PNG>)")[1]
    assert (image.tag, image.text, image.target) == ("image", "Spårplan", "images/spar-1.png")
    assert load_book(provbanan).images == {"images/spar-1.png": PNG}


def test_a_drawing_may_refer_to_itself_and_embed_a_picture(provbanan):
    inner = f'<use href="#a" fill="url(#b)"/><image href="data:image/png;base64,{base64.b64encode(PNG).decode()}"/>'
    write(provbanan / "images/a.svg", SVG.format(inner))
    assert nodes(provbanan, "![x](../images/a.svg)")[1].target == "images/a.svg"


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("a.svg", SVG.format("<script>1</script>"), "<script>"),
        ("a.svg", SVG.format('<g onload="1"/>'), "event handler onload"),
        ("a.svg", SVG.format("<foreignObject/>"), "<foreignObject>"),
        ("a.svg", SVG.format('<set attributeName="href" to="x"/>'), "<set>"),
        ("a.svg", SVG.format('<p xmlns="http://www.w3.org/1999/xhtml"/>'), "<p>"),
        ("a.svg", SVG.format('<image href="../skiss.png"/>'), "reference to ../skiss.png"),
        ("a.svg", SVG.format('<image href="data:image/svg+xml;base64,AAAA"/>'), "reference to data:"),
        ("a.svg", SVG.format('<g style="fill: url(b.svg#c)"/>'), "another file in style"),
        ("a.svg", SVG.format("<style>@imp<![CDATA[ort]]> 'b.css';</style>"), "another file in its style"),
        ("a.svg", '<!DOCTYPE svg [<!ENTITY a "b">]>' + SVG.format(""), "entity"),
        ("a.svg", "<html/>", "not an SVG picture"),
        ("a.png", SVG.format(""), "not a whole PNG"),
        ("a.png", PNG[:-20], "not a whole PNG"),
        ("a.jpg", PNG, "not a whole JPG"),
    ],
)
def test_a_picture_is_inert_and_what_its_name_says(provbanan, name, content, words):
    (provbanan / "images").mkdir()
    (provbanan / "images" / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    assert_finds(chapter(provbanan, f"![x](../images/{name})"), f"images/{name}:1: bad-picture", words)
