// The lines of a listing, each of a known height so that listing.typ can cut the pages.

#import "inline.typ": *

#let sth-x = 4.7 * em
#let category-width(count) = calc.min(3.7 * em, 18 * em / count)
#let sth-width(item) = if "categories" in item { 0.5 * em + item.categories * category-width(item.categories) } else { 5.1 * em }
#let rule-x(item) = sth-x + sth-width(item)
#let text-x(item) = rule-x(item) + 0.95 * em
#let band-width = 1.8 * em
#let bar-width = 0.4 * em
#let right-edge(item) = full-width - 0.9 * em - if "band" in item { band-width } else { 0pt }
#let cap = 0.66 * em

// In a narrow column, words take a line each.
#let narrow-speed(cell, width) = {
  let reduced = cell.style == "reduction"
  set text(weight: if cell.style == "track" { "regular" } else { "black" }, fill: if reduced { white } else { black })
  // One track's figure must not pass for the column's.
  let words = if cell.style == "track" and width > 2 * em { "(" + cell.words + ")" } else { cell.words }
  let parts = words.split(", ")
  let pieces = if parts.len() > 1 { parts } else { words.replace("/", " /").split(" ") }
  let size = if pieces.len() > 1 { 0.78 * em } else if cell.style == "track" { 0.88 * em } else if width < 3 * em { 1.2 * em } else { 1.45 * em }
  let body = stack(spacing: 0.2 * em, ..pieces.map(piece => fitted(width - 0.5 * em, text(size: size, piece))))
  box(width: width - 0.3 * em, height: 1.6 * em, radius: 0.15 * em, fill: if reduced { black }, align(center + horizon, body))
}

// A notice has a sign and never a figure, so that it cannot be read as a speed.
#let notice-sign(kind) = box(width: 1.6 * em, height: 1.6 * em, {
  let (middle, dot) = (place.with(center + horizon), circle(radius: 0.09 * em, fill: black))
  if kind == "closure" {
    middle(circle(radius: 0.8 * em, fill: black))
    middle(rect(width: 1.15 * em, height: 0.3 * em, fill: white))
  } else if kind == "warning" {
    place(polygon(fill: white, stroke: (thickness: 1.1pt, join: "round"), (0pt, 1.5 * em), (0.8 * em, 0.1 * em), (1.6 * em, 1.5 * em)))
    middle(dy: 0.03 * em, rect(width: 0.15 * em, height: 0.5 * em, fill: black))
    middle(dy: 0.47 * em, dot)
  } else {
    middle(rect(width: 1.3 * em, height: 1.3 * em, radius: 0.15 * em, fill: white, stroke: 0.9pt))
    middle(dy: -0.33 * em, dot)
    middle(dy: 0.13 * em, rect(width: 0.15 * em, height: 0.55 * em, fill: black))
  }
})

// `across` is the width of a temporary restriction's frame, which must take in every category's column.
#let speed(cell, across: 3.2 * em) = {
  if cell.style == "notice" { return notice-sign(cell.kind) }
  if cell.style == "categories" {
    let width = category-width(cell.cells.len())
    return grid(columns: (width,) * cell.cells.len(), ..cell.cells.map(one => if one != none { narrow-speed(one, width) }))
  }
  if "," in cell.words { return narrow-speed(cell, 4.4 * em) }
  let size = if cell.style == "words" { 1.12 } else if cell.words.len() > 3 { 1.1 } else { 1.55 }
  let figure = text(size: size * em, weight: "black", fill: if cell.style == "reduction" { white } else { black }, cell.words)
  let plate = box.with(width: 4.1 * em, height: 1.6 * em, radius: 0.15 * em)
  let body = align(center + horizon, if cell.words == "Enl ETCS" { fitted(4.1 * em, figure) } else { figure })
  if cell.style == "reduction" { plate(fill: black, body) } else if cell.style == "temporary" {
    plate(width: across, stroke: dashed, fill: white, body)
  } else { plate(body) }
}

#let padding(item) = if item.kind == "track" { 0.45 * em } else if item.speed != none { 0.68 * em } else if item.kind in ("object", "gradients") { 0.42 * em } else { 0.52 * em }

#let text-left(item) = if item.kind == "heading" { 0.35 * em } else { text-x(item) }

#let words-of(item) = block(width: right-edge(item) - text-left(item), {
  inline(item.body)
  if item.doubt != "" { linebreak() + text(size: 0.88 * em, doubt(item.doubt)) }
})

#let km-of(item) = block(width: sth-x - 0.45 * em, align(right, {
  let km = text(weight: if item.kind == "place" { "bold" } else { "regular" }, item.km.join(linebreak()))
  if item.kind == "removed" { strike(km) } else { km }
}))

// Needs context.
#let height-of(item) = {
  let km = if item.km.len() > 1 { measure(km-of(item)).height } else { cap }
  calc.max(km, measure(words-of(item)).height) + 2 * padding(item)
}

#let upright(x, y, width, height, fill: black) = place(dx: x, dy: y, rect(width: width, height: height, fill: fill))

#let along-stroke = (thickness: 1pt, dash: "dotted")

// Each gradient of the line, as a bar from the middle: to the right for a rise, to the left for a fall.
#let band(shares, x, top, height) = {
  let (half, step) = (band-width / 2, height / shares.len())
  for (n, share) in shares.enumerate().filter(((_, share)) => share != none) {
    upright(x + half + calc.min(share, 0) * half, top + n * step, calc.abs(share) * half, step + 0.2pt, fill: luma(175))
    upright(x + half - 0.15pt, top + n * step, 0.3pt, step + 0.2pt)
  }
}

// The bars overlap the lines above and below by a hair, so that no viewer shows a seam.
#let bars(item, top, height) = {
  let (y, reach) = (top - 0.2pt, height + 0.4pt)
  if item.kind != "heading" {
    if item.hatched { upright(sth-x, y, 0.42 * em, reach, fill: hatching) }
    if item.closed { upright(sth-x - 0.3 * em, y, 0.3 * em, reach) }
    let rule-x = rule-x(item)
    let count = item.at("categories", default: 1)
    // A temporary restriction's figure and a notice's sign stand across the columns.
    if item.speed == none or item.speed.style not in ("temporary", "notice") {
      for n in range(1, count) { upright(sth-x + 0.45 * em + n * category-width(count), y, 0.3pt, reach, fill: luma(140)) }
    }
    if "along" in item {
      let skipped = if item.along == "begins" { 0.4 * em } else { 0pt }
      place(dx: rule-x + 0.6 * em, dy: top + skipped, line(angle: 90deg, length: height - skipped, stroke: along-stroke))
    }
    if "band" in item { band(item.band, right-edge(item) + 0.2 * em, top, height) }
    for x in (sth-x, rule-x) { upright(x - 0.25pt, y, 0.5pt, reach) }
    // The gap keeps one driftplats's bar from running into the next one's.
    let gap = if item.at("bar_begins", default: false) { 0.25 * em } else { 0pt }
    if item.bar != 0 { upright(if item.bar > 0 { rule-x } else { rule-x - bar-width }, y + gap, bar-width, reach - gap) }
  }
  let (upper, lower) = item.no_atc
  if upper or lower {
    let skipped = if upper { 0pt } else { height / 2 }
    upright(full-width - bar-width, y + skipped, bar-width, if upper and lower { reach } else { reach / 2 })
  }
  if item.changed { upright(-change-bar.offset, y, change-bar.width, reach) }
}

#let draw(item, y, height) = {
  if item.kind in ("heading", "carried") or "tinted" in item { upright(0pt, y, full-width, height, fill: tint) }
  let rule = if item.kind == "heading" { 0.6pt } else { hair }
  if item.kind != "track" { place(dy: y, line(length: full-width, stroke: rule)) }
  bars(item, y, height)
  let top = y + padding(item)
  if item.km != () { place(dy: top, km-of(item)) }
  if item.speed != none {
    let (x, width) = if "categories" in item { (0.45 * em, sth-width(item) - 0.5 * em) } else { (0.5 * em, 4.1 * em) }
    let cell = speed(item.speed, across: calc.max(3.2 * em, width - 0.9 * em))
    place(dx: sth-x + x, dy: top + cap / 2 - 0.8 * em, box(width: width, align(center, cell)))
  }
  place(dx: text-left(item), dy: top, words-of(item))
  if "key" in item { place(dy: y, anchor(item)) }
}

// A category's name that is too wide for its column is turned on end. Needs context.
#let category-heads(names) = {
  let width = category-width(names.len())
  let heads = names.map(name => text(size: 0.8 * em, weight: "bold", name))
  let turned = heads.any(head => measure(head).width > 1.15 * width)
  let cells = heads.map(head => if turned { rotate(-90deg, reflow: true, box(width: measure(head).width + 1pt, head)) } else { fitted(width - 0.4 * em, head) })
  grid(columns: (width,) * names.len(), align: center + bottom, ..cells)
}

// Needs context.
#let heads-height(names) = 1.6 * em + if names == () { 0pt } else { measure(category-heads(names)).height + 0.4 * em }

#let column-heads(item, names) = block(width: 100%, height: heads-height(names), stroke: (top: 0.8pt, bottom: 0.8pt), {
  if names != () { place(bottom, dx: sth-x + 0.45 * em, dy: -0.4 * em, category-heads(names)) }
  set text(size: 0.88 * em, weight: "bold")
  block(width: 100%, height: 1.6 * em, {
    place(horizon, box(width: sth-x - 0.45 * em, align(right, words.km)))
    place(horizon, dx: sth-x, box(width: sth-width(item), align(center, words.sth)))
    place(horizon, dx: text-x(item), words.signals)
    if "band" in item { place(horizon, dx: right-edge(item) + 0.2 * em, box(width: band-width, align(center, "‰"))) }
  })
})

// What is in force on reaching `item`, as the first lines of a page.
#let carried(item, above) = {
  let (speed, doubt, stretch, temporary, tracks, hatched, closed) = item.carried
  let plain = item + (kind: "carried", km: (), doubt: "", changed: false, hatched: hatched, closed: closed)
  let _ = plain.remove("key", default: none)
  if item.at("along", default: none) == "begins" { let _ = plain.remove("along") }
  if "band" in item { plain.band = (none,) }
  plain += (bar: if item.at("bar_begins", default: false) { 0 } else { item.bar }, bar_begins: false, no_atc: (above.no_atc.last(),) * 2)
  let body = ((t: "emphasis", body: words.carried), if stretch == "" { "" } else { (t: "remark", body: stretch) })
  (plain + (speed: speed, body: body, doubt: doubt), ..tracks.map(track => plain + track + (tinted: true)), ..temporary.map(limit => plain + limit))
}
