// The contents, the index, the valid pages, the bulletin's entries and the key to the signs.

#import "rows.typ": *

#let contents(node) = for entry in node.lines {
  let top = entry.level == 1
  set text(weight: if top { "bold" } else { "regular" })
  block(above: if top { 0.85 * em } else { 0.55 * em }, below: 0pt, inset: (left: if top { 0pt } else { em }), {
    let dots = box(width: 1fr, inset: (x: 0.3 * em), line(length: 100%, stroke: (thickness: 0.4pt, dash: "dotted")))
    link(entry.url, entry.body + dots + box(entry.page))
  })
}

// The section that it stands in has one mark for all its pages, so that the list can name those too.
#let valid-pages(node) = {
  context {
    let marks = stamp().marks
    let pages = page-label(1) + " – " + page-label(marks.len())
    block(height: 0.7 * em, node.own.replace("{pages}", pages).replace("{mark}", marks.at(0, default: "")))
  }
  set text(size: 0.82 * em)
  let count = 4
  let rows = calc.ceil(node.pages.len() / count)
  let width = calc.min(4.1, 0.5 * calc.max(0, ..node.pages.map(((name, _)) => name.len()))) * em
  let cell((name, mark)) = box(width: width, fitted(width, text(weight: "semibold", name))) + " " + mark
  let list = node.pages.map(one => block(spacing: 0.5 * em, breakable: false, cell(one)))
  // A short list is spread over the columns, and a long one fills them page by page.
  if rows <= 16 {
    grid(columns: (1fr,) * count, column-gutter: 0.6 * em, ..list.chunks(calc.max(1, rows)).map(array.join))
  } else { columns(count, gutter: 0.6 * em, list.join()) }
}

#let entries(node) = {
  set par(leading: 0.45 * em)
  let head(body) = table.cell(fill: tint, text(size: 0.88 * em, weight: "bold", body))
  block(above: 1.1 * em, below: 1.1 * em, table(
    columns: (4.2 * em, 4.7 * em, 4.4 * em, 1fr),
    align: (left, right, center, left),
    inset: (x: 0.35 * em, y: 0.5 * em),
    stroke: (x: none, y: hair),
    table.header(
      table.cell(colspan: 4, align: left, inset: (x: 0pt, top: 0pt), stroke: (top: none), text(size: 1.1 * em, weight: "bold", node.title)),
      table.hline(stroke: 0.8pt), ..node.header.map(head), table.hline(stroke: 0.6pt),
    ),
    ..node.rows.map(row => (
      fitted(3.5 * em, text(weight: "bold", row.number)), row.km.join(linebreak()), speed(row.speed), inline(row.body),
    ).map(table.cell.with(breakable: row.long))).flatten(),
    table.hline(stroke: 0.8pt),
  ))
}

#let index-line(entry) = block(spacing: 0.55 * em, breakable: false, par(hanging-indent: em, {
  text(weight: "semibold", entry.name) + if entry.about != "" { " (" + entry.about + ")" }
  h(0.3 * em) + " "
  entry.pages.map(one => box(link(one.url, if one.rules { text(weight: "bold", "*" + one.page) } else { one.page }))).join(", ")
}))

#let index(node) = {
  set text(size: 0.88 * em)
  set par(leading: 0.45em)
  columns(2, gutter: 1.4 * em, node.lines.map(index-line).join())
}

#let sample(row) = {
  let edge(side) = box(width: 2.4 * em, height: 1.3 * em, stroke: (y: hair), side)
  if row.sample == "speed" { speed(row.speed) } else if row.sample == "doubt" { doubt-sign } else if row.sample == "bar" {
    edge(upright(em, 0pt, bar-width, 100%))
  } else if row.sample == "atc" { edge(upright(2.4 * em - bar-width, 0pt, bar-width, 100%)) } else if row.sample == "changed" {
    edge(upright(-0.5 * em, 0pt, change-bar.width, 100%))
  } else if row.sample == "along" { edge(place(dx: em, line(angle: 90deg, length: 100%, stroke: along-stroke))) } else { text(weight: "bold", row.term) }
}

#let key(node) = context {
  let terms = node.rows.all(row => row.sample == "term")
  let widest = if terms { calc.max(0pt, ..node.rows.map(row => measure(sample(row)).width)) } else { 0pt }
  grid(
    columns: (calc.clamp((widest + 0.6 * em) / em, 6, 14) * em, 1fr),
    align: (if terms { left } else { center + horizon }, if terms { left } else { left + horizon }),
    inset: (y: 0.38 * em, right: 0.4 * em),
    stroke: (bottom: hair),
    ..node.rows.map(row => (sample(row), row.body)).flatten(),
  )
}
