// The head and foot of a page.

#import "frame.typ": *
#import "style.typ": *

#let running-head(title, detail) = block(width: 100%, stroke: (bottom: 0.5pt), inset: (bottom: 0.45 * em), context {
  let left = text(weight: "bold", title)
  let both = measure(left).width + measure(detail).width + em
  if both <= full-width { left + h(1fr) + detail } else {
    set text(size: 0.85 * em)
    stack(spacing: 0.35 * em, fitted(full-width, left), fitted(full-width, detail))
  }
})

// A piece of a table must not be taken for the whole. Needs context, in the head or the foot.
#let if-in-table(where, dy, note) = {
  let edge = query(selector(<in-table>).before(here())).at(-1, default: none)
  if edge != none and edge.value { place(where + right, dy: dy, text(size: 0.75 * em, style: "italic", note)) }
}

// Names what the page begins with: a heading at its very top, or else the last one before it.
#let head-of-flow = context {
  let marks = query(selector(<running>).after(here()))
  let at-top = marks.slice(0, calc.min(2, marks.len())).filter(mark => {
    let spot = mark.location().position()
    spot.page == here().page() and spot.y < margin.top + 1.5 * em
  })
  let mark = at-top.at(0, default: query(selector(<running>).before(here())).at(-1, default: none))
  if-in-table(bottom, 0.95 * em, words.table_continued)
  // A main heading at the top is its own running head.
  if mark != none and not (at-top != () and mark.value.last() == "") { running-head(..mark.value) }
}

#let foot = context {
  let (number, stamp) = (here().page(), stamp())
  let folio = if data.code != "" { words.page + " " + page-label(number) } else {
    words.page_of.replace("{page}", str(number)).replace("{pages}", str(counter(page).final().first()))
  }
  let mark = if data.foot_note != "" { data.foot_note } else if stamp.marks != () { words.page_mark + " " + stamp.marks.at(number - 1, default: "") }
  let own = stack(spacing: 0.35 * em, text(size: 0.9 * em, weight: "bold", folio), text(size: 0.78 * em, mark))
  let room = full-width - calc.max(9 * em, measure(own).width + em)
  let title = data.book.clusters()
  let title = if title.len() > 80 { title.slice(0, 79).join() + "…" } else { data.book }
  let about = stack(
    spacing: 0.43 * em,
    fit(room, text(size: 0.78 * em, title)),
    fit(room, text(size: 0.78 * em, weight: "bold", stamp.status)),
  )
  if-in-table(top, -0.95 * em, words.table_continues)
  // The page number stands at the outer edge, where a thumb finds it.
  let cells = if calc.odd(number) { (about, own) } else { (own, about) }
  block(stroke: (top: 0.5pt), inset: (top: 0.5 * em), grid(
    columns: if calc.odd(number) { (1fr, auto) } else { (auto, 1fr) }, align: (left + bottom, right + bottom), ..cells,
  ))
}

// A draft says so at the top of every page too, where a folded page shows it.
#let banner = context if stamp().banner != "" {
  let words = text(size: 0.9 * em, weight: "black", fill: white, upper(stamp().banner))
  place(top + center, dy: 1.3 * em, box(fill: black, inset: (x: em, y: 0.3 * em), words))
}
