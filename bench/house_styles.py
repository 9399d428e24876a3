"""Seeded lines, printed as PDFs in seeded house styles by Chromium and LibreOffice."""

import random
import subprocess
import textwrap
from dataclasses import dataclass
from html import escape
from pathlib import Path

from linjebok.model.place import Place
from linjebok.model.route import Route
from linjebok.model.row import Row
from linjebok.model.speed import BY_SIGNAL, Speed
from linjebok.model.text import format_km

STEMS = ["Alm", "Björk", "Gran", "Hassel", "Lind", "Rönn", "Sälg", "Tall", "Ek", "Asp", "Lönn", "Vide", "En", "Hägg"]
REASONS = [
    "kurva",
    "skymd sikt mot vägen strax norr om bron, där sly och snövallar ofta hindrar föraren från att se",
    "svag bank längs stranden, som ska besiktas efter varje större regn och under hela tjällossningen innan något "
    "tåg med tunga vagnar får passera",
]
# Each is a choice that a house makes. The importer was developed on the first two of each.
CHOICES: dict[str, list[str | int]] = {
    "rules": ["grid", "none", "across", "down", "stripes"],
    "align": ["top", "middle", "bottom"],
    "font": ["Liberation Serif", "Liberation Sans", "Liberation Mono", "DejaVu Sans"],
    "size": [10, 12, 8, 9],
    "padding": [3, 1, 0, 6],
    "figures": ["left", "right", "center"],
    "header": ["each page", "once", "two lines", "white on black"],
    "columns": ["km sth text", "km sth text", "sth km text", "km text sth", "km sth text remark"],
    "km": [".", "+", ","],
    "paper": ["A5", "A4", "A5 landscape"],
    "text": ["left", "left", "justify"],
    "form": ["table", "table", "table", "table", "typewriter"],
}
TITLES = {"km": "Km", "sth": "Sth", "text": "Signaler, tpl m m", "remark": "Anm"}


@dataclass
class Sample:
    routes: list[Route]
    style: dict[str, str | int]
    html: str


def _route(chance: random.Random, places: list[Place], way: int) -> Route:
    km, now = chance.randrange(200_000, 400_000), 40
    rows = [Row(km, "dp", Speed.of(now), places[0])]

    def add(kind: str, text: str = "", speed: Speed | None = None, place: Place | None = None) -> None:
        nonlocal km
        km += way * chance.randrange(20, 2500)
        rows.append(Row(km, kind, speed, place, text))

    for place in places[1:]:
        add("utfsi", str(chance.randrange(21, 60)))
        for at in range(chance.randrange(4, 12)):
            if not at or chance.random() < 0.5:
                now = chance.choice([kmh for kmh in (10, 20, 30, 40, 70, 80, 100, 130) if kmh != now])
                add("hatavla", chance.choice(["", *REASONS]), Speed.of(now))
            else:
                add("vsi", f"{chance.choice(STEMS)}vägen")
        add("infsi", str(chance.randrange(21, 60)), chance.choice((BY_SIGNAL, Speed.of(40))))
        add("dp", place=place)
    return Route("", f"{places[0].name} → {places[-1].name}", tuple(rows))


def _cells(row: Row, style: dict[str, str | int]) -> dict[str, str]:
    text = f"{row.place} *" if row.place else ", ".join(filter(None, (row.type.label, row.text)))
    km = format_km(row.km or 0).replace(".", str(style["km"]))
    return {"km": km, "sth": str(row.speed or ""), "text": text, "remark": "Se order" * (row.kind == "utfsi")}


def _table(route: Route, style: dict[str, str | int]) -> str:
    columns = str(style["columns"]).split()
    rules = style["rules"]
    titles = TITLES | ({"sth": "Sth<br>km/h"} if style["header"] == "two lines" else {})
    lines = {"grid": "border", "across": "border-bottom", "down": "border-left"}.get(str(rules))
    css = f"padding:{style['padding']}pt {max(int(style['padding']), 2)}pt;" + (
        f"{lines}:.5pt solid #000;" if lines else ""
    )
    dark = "background:#000;color:#fff;" * (style["header"] == "white on black")
    widths = {"km": 18, "sth": 16, "remark": 16, "text": 66 - 16 * ("remark" in columns)}
    head = "".join(f'<th width="{widths[name]}%" style="{css}{dark}">{titles[name]}</th>' for name in columns)
    body = ""
    for at, row in enumerate(route.rows):
        cells, fill = _cells(row, style), "background:#ddd;" * (rules == "stripes" and at % 2)
        aligns = {name: style["figures" if name in ("km", "sth") else "text"] for name in columns}
        body += "<tr>" + "".join(
            f'<td valign="{style["align"]}" align="{aligns[name]}" style="{css}{fill}">{escape(cells[name])}</td>'
            for name in columns
        )
    head = f"<tr>{head}</tr>" if style["header"] == "once" else f"<thead><tr>{head}</tr></thead>"
    # LibreOffice goes by the attributes.
    ruled = {"grid": "all", "across": "rows", "down": "cols"}.get(str(rules))
    attributes = f'cellpadding="{style["padding"]}"' + (f' border="1" rules="{ruled}"' if ruled else "")
    return f'<table width="100%" cellspacing="0" {attributes} style="border-collapse:collapse">{head}{body}</table>'


def _typewritten(route: Route, style: dict[str, str | int]) -> str:
    lines = [f"{'Km':<10}{'Sth':<10}Signaler, tpl m m"]
    for row in route.rows:
        cells = _cells(row, style)
        lines += textwrap.wrap(
            cells["text"], 54, initial_indent=f"{cells['km']:<10}{cells['sth']:<10}", subsequent_indent=" " * 20
        )
    return '<pre style="font:9pt Liberation Mono">' + escape("\n".join(lines)) + "</pre>"


def sample(seed: int, familiar: bool) -> Sample:
    chance = random.Random(seed)
    style = {name: chance.choice(choices[:2] if familiar else choices) for name, choices in CHOICES.items()}
    places = [
        Place(f"{stem[:2]}{'abcdefgh'[at]}", f"{stem}by", "dp") for at, stem in enumerate(chance.sample(STEMS, 7))
    ]
    routes = [_route(chance, places, 1), _route(chance, places[::-1], -1)]
    listing = _table if style["form"] == "table" else _typewritten
    html = (
        f'<!doctype html><html lang="sv"><meta charset="utf-8"><style>@page {{size:{style["paper"]};margin:18mm 12mm}}'
        f"body,td,th,p {{font-family:'{style['font']}';font-size:{style['size']}pt}}</style>"
        '<div title="header"><p class="margin">Provbanans linjebok</p></div><h1>Linjebok Provbanan</h1>'
        "<p>Utgåva 7. Gäller från 2026-06-01.</p>"
        + "".join(f"<h2>{route.title}</h2>{listing(route, style)}" for route in routes)
        + f"<h2>Föreskrifter</h2><h3>{places[0].name}</h3><p>Växling sker på spår 2.</p>"
        '<div title="footer"><p class="margin">Sida <sdfield type="PAGE">1</sdfield></p></div>'
    )
    return Sample(routes, style, html)


def print_with_chromium(samples: dict[Path, Sample], chromium: str | None) -> None:
    from playwright.sync_api import sync_playwright

    margin = '<div style="font-size:8pt;margin:0 12mm">{}</div>'
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium).new_page()
        for path, one in samples.items():
            page.set_content(one.html + "<style>.margin {display:none}</style>")
            page.pdf(
                path=path,
                prefer_css_page_size=True,
                print_background=True,
                display_header_footer=True,
                header_template=margin.format("Provbanans linjebok"),
                footer_template=margin.format('<span class="pageNumber"></span>'),
            )


def print_with_libreoffice(samples: dict[Path, Sample]) -> None:
    folder = next(iter(samples)).parent
    for path, one in samples.items():
        path.with_suffix(".html").write_text(one.html, encoding="utf-8")
    command = ["soffice", f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless"]
    command += ["--infilter=HTML (StarWriter)", "--convert-to", "pdf:writer_pdf_Export", "--outdir", str(folder)]
    subprocess.run([*command, *(path.with_suffix(".html") for path in samples)], check=True, capture_output=True)
