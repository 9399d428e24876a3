import re
from pathlib import Path

import pytest

from linjebok.pdf.typesetting.booklet import sides


def millimetres(pdf):
    return {
        (round(page.mediabox.width / 72 * 25.4), round(page.mediabox.height / 72 * 25.4)) for page in pdf.reader.pages
    }


def test_a_journey_has_only_what_is_met_on_the_way(printed):
    pdf = printed("inlandsbanan", "--from", "Mra", "--to", "S")
    rows = [row for page in pdf.listing("Mora → Sveg") for row in page.rows if row.km]
    assert (rows[0].km, rows[0].speed, rows[-1].km) == ("220.667", "40", "357.397")
    rules = [title for title, _ in pdf.bookmarks() if title.endswith(")")]
    assert rules == ["Mora (Mra)", "Orsa (Ors)", "Älvho (Älo)", "Sveg (S)"]
    assert "Hastighetsprofil" in pdf.text
    assert "070-455 69 55" in pdf.text
    assert "070-3961291" in pdf.text
    assert "070-3961330" not in pdf.text


def test_the_direction_is_worked_out(printed, provbanan):
    [page] = printed(provbanan, "--from", "forsön", "--to", "Ekr").listing("Forsön → Ekeryd")
    assert [(row.km, row.speed) for row in page.rows[:2]] == [("19.800", "80"), ("17.560", "60")]


def test_a_journey_across_routes_states_the_gap(printed):
    pdf = printed("inlandsbanan", "--from", "Mora", "--to", "Gällivare")
    gap = "Ingår inte i boken: Brunflo–Östersund finns i Trafikverkets linjebok."
    assert gap in pdf.pages[0].text
    assert gap in pdf.listing("Mora → ")[-1].text
    assert pdf.listing("Östersund → Gällivare")


def test_paper_and_binding_margin(printed, provbanan):
    a5 = printed(provbanan)
    assert millimetres(a5) == {(148, 210)}
    assert [round(page.left / 72 * 25.4) for page in a5.pages[:2]] == [19, 10]
    assert millimetres(printed(provbanan, "--paper", "a4")) == {(210, 297)}


def test_the_order_of_a_booklet():
    assert sides(6) == [(7, 0), (1, 6), (5, 2), (3, 4)]
    assert sides(1) == [(3, 0), (1, 2)]


def test_a_booklet_folds_into_its_pages_in_order(printed, long_route):
    labels = printed(long_route, "--route", "ekeryd-granvik").reader.page_labels
    pdf = printed(long_route, "--route", "ekeryd-granvik", "--booklet")
    assert millimetres(pdf) == {(297, 210)}

    def label(side, half):
        form = side["/Resources"]["/XObject"].get(f"/Half{half}")
        assert not form or re.search(rf"1 0 0 1 {'420' if half else '1'}\.\d+ 0 cm /Half{half}", drawing(side))
        return form and re.search(r"Sida (\S+)", side.extract_xform_text(form.get_object()))[1]

    def drawing(side):
        return side.get_contents().get_data().decode()

    sheets = list(zip(pdf.reader.pages[::2], pdf.reader.pages[1::2], strict=True))
    to_middle = [page for front, back in sheets for page in (label(front, 1), label(back, 0))]
    from_middle = [page for front, back in sheets[::-1] for page in (label(back, 1), label(front, 0))]
    assert to_middle + from_middle == [*labels, *[None] * (-len(labels) % 4)]


def test_english(printed, provbanan):
    pdf = printed(provbanan, "--lang", "en")
    assert "Page A-1" in pdf.pages[0].text
    assert "Dragfordonet ska gå främst" in pdf.text


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--from", "Granvk", "--to", "Ekr"], "has no place Granvk. Did you mean Granvik (Gvk)?"),
        (["--from", "Ekr", "--to", "forson"], "Did you mean Forsön (Fsö)?"),
        (["--route", "ekeryd-granvk"], "has no route ekeryd-granvk. Did you mean ekeryd-granvik"),
        (["--route", "x"], "Its routes are ekeryd-granvik, granvik-ekeryd."),
        (["--from", "Ekr"], "--from and --to go together"),
        (["--to", "Ekr"], "--from and --to go together"),
        (["--from", "Ekr", "--to", "Ekeryd"], "are both Ekeryd (Ekr)"),
        (["--route", "granvik-ekeryd", "--from", "Ekr", "--to", "Gvk"], "no way from Ekeryd (Ekr) to Granvik (Gvk)"),
        (["--on", "2026-06-01"], "give --bulletin as well"),
        (["--bulletin", "--on", "2026-02-30"], "--on"),
        (["--bulletin", "--since", "inlandsbanan"], "give one of them"),
        (["--since", "inlandsbanan", "--booklet"], "leave out --from, --to and --booklet"),
        (["--since", "no-such-folder"], "neither a folder nor a bundled book"),
        (["--since", "stockholm-tdt164", "--route", "ekeryd-granvik"], "has no route ekeryd-granvik; print all of it"),
        (["--booklet", "--paper", "a4"], "leave out --paper a4"),
    ],
)
def test_a_wrong_call(linjebok, provbanan, tmp_path, options, message):
    result = linjebok("pdf", provbanan, "--out", tmp_path / "out.pdf", *options)
    assert result.exit_code == 2
    assert message in result.stderr
    assert not (tmp_path / "out.pdf").exists()


def test_a_full_disk_leaves_the_old_file(linjebok, provbanan, tmp_path, monkeypatch):
    out = tmp_path / "print" / "bok.pdf"
    out.parent.mkdir()
    out.write_text("old")

    def fill_disk(path, data):
        if path.parent != out.parent:
            return write_bytes(path, data)
        write_bytes(path, data[:100])
        raise OSError(28, "No space left on device")

    write_bytes = Path.write_bytes
    monkeypatch.setattr(Path, "write_bytes", fill_disk)
    result = linjebok("pdf", provbanan, "--out", out)
    assert result.exit_code == 2
    assert "No space left on device" in result.stderr
    assert [(path.name, path.read_text()) for path in out.parent.iterdir()] == [("bok.pdf", "old")]
