"""Seeded lines, printed as PDFs in seeded house styles by Chromium and LibreOffice."""

import random
import subprocess
import textwrap
from dataclasses import dataclass
from html import escape
from itertools import pairwise, takewhile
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
Style = dict[str, str]
# Each is a choice that a house makes. The importer was developed on these.
DEVELOPMENT = {
    "rules": ["grid", "none", "across", "down", "stripes", "frame", "dotted", "double"],
    "align": ["top", "middle", "bottom"],
    "font": [
        "Liberation Serif",
        "Liberation Sans",
        "Liberation Mono",
        "DejaVu Sans",
        "DejaVu Serif",
        "DejaVu Sans Mono",
    ],
    "size": ["10", "12", "8", "9", "7", "11", "13"],
    "padding": ["3", "1", "0", "6", "2", "9", "12"],
    "leading": ["normal", "normal", "1", "1.5", "2"],
    "figures": ["left", "right", "center"],
    "header": ["each page", "once", "two lines", "white on black", "grey", "italic"],
    "titles": [
        "Km|Sth|Signaler, tpl m m",
        "Km-tal|Hastighet|Objekt",
        "KM|STH|BESKRIVNING",
        "Läge (km)|Sth (km/h)|Plats och signaler",
        "Kilometer|Högsta hastighet|Benämning",
    ],
    "columns": [
        "km sth text",
        "sth km text",
        "km text sth",
        "km sth text remark",
        "nr km sth text",
        "text km sth",
        "km distance sth text",
        "sth text km",
        "km text remark sth",
    ],
    "km": [".", "+", ",", " + "],
    "speed": ["plain", "plain", "bold", "boxed", "unit", "large", "red", "white on black", "underlined"],
    "unchanged": ["empty", "empty", "empty", "repeated", "merged", "ditto", "dash"],
    "place": ["plain", "bold", "shaded", "large"],
    "stretches": ["none", "none", "across", "shaded"],
    "title": ["{} → {}", "Sträckan {}–{}", "Från {} till {}", "Linjebeskrivning {} - {}"],
    "paper": ["A5", "A4", "A5 landscape", "A4 landscape", "letter"],
    "foot": ["Sida #", "#", "2026-06-01 Sida # (12)", "- # -", "Blad #"],
    "text": ["left", "left", "justify", "center"],
    "form": ["table", "table", "table", "table", "table", "table", "typewriter", "two columns"],
}
# The importer is never changed to suit these. A choice that it is changed for moves to the list above.
HELD_OUT = {
    "rules": ["thick", "dashed"],
    "font": ["Liberation Sans Narrow", "Nimbus Roman"],
    "size": ["6.5", "10.5", "14"],
    "padding": ["4"],
    "leading": ["1.2"],
    "header": ["underlined", "red"],
    "titles": ["Km+m|km/h|Signaler och platser", "Kmtal|Sth km/tim|Text"],
    "columns": ["remark km sth text", "km sth distance text", "nr text sth km"],
    "speed": ["italic", "shaded", "circled"],
    "unchanged": ["quote", "long dash"],
    "place": ["underlined", "white on black"],
    "stretches": ["white on black", "italic"],
    "title": ["{} ⇒ {}", "D1 {} – {} (alla tåg)"],
    "paper": ["B5", "legal"],
    "foot": ["s. #", "Utgåva 7 · #"],
    "text": ["right"],
}
LOOKS = {
    "bold": "font-weight:bold;",
    "italic": "font-style:italic;font-weight:normal;",
    "boxed": "border:.5pt solid #000;padding:0 2pt;",
    "circled": "border:.7pt solid #000;border-radius:1em;padding:0 3pt;",
    "large": "font-size:140%;",
    "red": "color:#c00;font-style:italic;",
    "underlined": "text-decoration:underline;",
    "white on black": "background:#000;color:#fff;",
    "grey": "background:#bbb;",
    "shaded": "background:#ddd;",
}
LINES = {
    "grid": "border:.5pt solid #000;",
    "across": "border-bottom:.5pt solid #000;",
    "down": "border-left:.5pt solid #000;",
    "thick": "border:2pt solid #000;",
    "dashed": "border:.7pt dashed #000;",
    "dotted": "border-bottom:1pt dotted #000;",
    "double": "border:2.5pt double #000;",
}
AS_ABOVE = {"ditto": "”", "dash": "–", "quote": '"', "long dash": "—"}
# In per cent of the table. The text takes the rest.
WIDTHS = {"km": 20, "sth": 18, "remark": 14, "nr": 8, "distance": 14}


@dataclass
class Sample:
    routes: list[Route]
    style: Style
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


def _cells(route: Route, at: int, style: Style) -> dict[str, str]:
    row = route.rows[at]
    unchanged = (AS_ABOVE | {"repeated": str(route.points[at].speed)}).get(style["unchanged"], "")
    speed = str(row.speed or unchanged)
    return {
        "km": format_km(row.km or 0).replace(".", style["km"]),
        "sth": speed + " km/h" * (style["speed"] == "unit" and speed.isdecimal()),
        "text": f"{row.place} *" if row.place else ", ".join(filter(None, (row.type.label, row.text))),
        "remark": "Se order" * (row.kind == "utfsi"),
        "nr": str(at + 1),
        "distance": str(abs((row.km or 0) - (route.rows[at - 1].km or 0))) if at else "",
    }


def _titles(style: Style) -> dict[str, str]:
    km, sth, text = style["titles"].split("|")
    return {"km": km, "sth": sth, "text": text, "remark": "Anm", "nr": "Nr", "distance": "Avstånd"}


def _row(route: Route, at: int, style: Style, css: str) -> str:
    row, cells, html = route.rows[at], _cells(route, at, style), ""
    css += LOOKS["shaded"] * (style["rules"] == "stripes" and at % 2)
    for name in style["columns"].split():
        text, rows = escape(cells[name]), 1
        if name == "sth" and style["unchanged"] == "merged":
            if not row.speed:
                continue
            rows += len([*takewhile(lambda below: not below.speed, route.rows[at + 1 :])])
        look = style["speed"] if name == "sth" and row.speed else style["place"] if name == "text" and row.place else ""
        text = f'<span style="{LOOKS[look]}">{text}</span>' if look in LOOKS else text
        align = style["text" if name in ("text", "remark") else "figures"]
        html += f'<td rowspan="{rows}" valign="{style["align"]}" align="{align}" style="{css}">{text}</td>'
    return f"<tr>{html}</tr>"


def _table(route: Route, style: Style) -> str:
    columns, titles, padding = style["columns"].split(), _titles(style), int(style["padding"])
    titles["sth"] += "<br>km/h" * (style["header"] == "two lines" and "km/h" not in titles["sth"])
    css = f"padding:{padding}pt {max(padding, 2)}pt;{LINES.get(style['rules'], '')}"
    widths = WIDTHS | {"text": 100 - sum(WIDTHS.get(name, 0) for name in columns)}
    look = LOOKS.get(style["header"], "")
    head = "".join(f'<th width="{widths[name]}%" style="{css}{look}">{titles[name]}</th>' for name in columns)
    head = f"<tr>{head}</tr>" if style["header"] == "once" else f"<thead><tr>{head}</tr></thead>"
    body, places = "", pairwise(row.place.name for row in route.rows if row.place)
    for at, row in enumerate(route.rows):
        if row.kind == "hatavla" and route.rows[at - 1].kind == "utfsi" and style["stretches"] != "none":
            look, stretch = LOOKS.get(style["stretches"], ""), "–".join(next(places))
            body += f'<tr><td colspan="{len(columns)}" style="{css}{look}"><b>{stretch}</b> Enkelspår System M</td>'
        body += _row(route, at, style, css)
    # LibreOffice goes by the attributes.
    ruled = {"grid": "all", "across": "rows", "down": "cols", "frame": "none"}.get(style["rules"])
    attributes = f'cellpadding="{padding}"' + (f' border="1" rules="{ruled}"' if ruled else "")
    table = f'<table width="100%" cellspacing="0" {attributes} style="border-collapse:collapse">{head}{body}</table>'
    return f'<div style="column-count:2">{table}</div>' if style["form"] == "two columns" else table


def _typewritten(route: Route, style: Style) -> str:
    def start(cells: dict[str, str]) -> str:
        return f"{cells['km']:<12}{cells['sth']:<{max(10, len(titles['sth']) + 2)}}"

    titles = _titles(style)
    lines, indent = [start(titles) + titles["text"]], " " * len(start(titles))
    for cells in (_cells(route, at, style) for at in range(len(route.rows))):
        lines += textwrap.wrap(cells["text"], 62, initial_indent=start(cells), subsequent_indent=indent)
    return '<pre style="font:9pt Liberation Mono">' + escape("\n".join(lines)) + "</pre>"


def sample(seed: int, held_out: bool) -> Sample:
    """A style that is `held_out` takes half of its choices, on average, from those that are."""
    chance = random.Random(seed)
    style = {
        name: chance.choice(HELD_OUT.get(name, choices) if held_out and chance.random() < 0.5 else choices)
        for name, choices in DEVELOPMENT.items()
    }
    style["paper"] = "A4 landscape" if style["form"] == "two columns" else style["paper"]
    places = [
        Place(f"{stem[:2]}{'abcdefgh'[at]}", f"{stem}by", "dp") for at, stem in enumerate(chance.sample(STEMS, 5))
    ]
    routes = [_route(chance, places, 1), _route(chance, places[::-1], -1)]
    listing = _typewritten if style["form"] == "typewriter" else _table
    titles = [style["title"].format(*route.title.split(" → ")) for route in routes]
    foot = style["foot"].replace("#", '<sdfield type="PAGE">1</sdfield>')
    html = (
        f'<!doctype html><html lang="sv"><meta charset="utf-8"><style>@page {{size:{style["paper"]};margin:18mm 12mm}}'
        f"body,td,th,p {{font-family:'{style['font']}';font-size:{style['size']}pt;line-height:{style['leading']}}}"
        '</style><div title="header"><p class="margin">Provbanans linjebok</p></div><h1>Linjebok Provbanan</h1>'
        "<p>Utgåva 7. Gäller från 2026-06-01.</p>"
        + "".join(f"<h2>{title}</h2>{listing(route, style)}" for title, route in zip(titles, routes, strict=True))
        + f"<h2>Föreskrifter</h2><h3>{places[0].name}</h3><p>Växling sker på spår 2.</p>"
        f'<div title="footer"><p class="margin">{foot}</p></div>'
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
                footer_template=margin.format(one.style["foot"].replace("#", '<span class="pageNumber"></span>')),
            )


def print_with_libreoffice(samples: dict[Path, Sample]) -> None:
    folder = next(iter(samples)).parent
    for path, one in samples.items():
        path.with_suffix(".html").write_text(one.html, encoding="utf-8")
    command = ["soffice", f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless"]
    command += ["--infilter=HTML (StarWriter)", "--convert-to", "pdf:writer_pdf_Export", "--outdir", str(folder)]
    subprocess.run([*command, *(path.with_suffix(".html") for path in samples)], check=True, capture_output=True)
