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
  let number = here().page() + data.before
  let count = data.before + counter(page).final().first() + data.after
  let folio = text(size: 0.9 * em, weight: "bold", words.page_of.replace("{page}", str(number)).replace("{pages}", str(count)))
  let room = full-width - 8 * em
  // A long title gives way, or the edition would shrink until it could not be read.
  let title = data.book.clusters()
  let title = if title.len() > 30 and title.len() + data.edition.len() > 90 { title.slice(0, 29).join() + "…" } else { data.book }
  let about = stack(
    spacing: 0.35 * em,
    fit(room, text(size: 0.78 * em, title + " · " + data.edition)),
    fit(room, text(size: 0.78 * em, weight: "bold", data.status)),
  )
  if-in-table(top, -0.95 * em, words.table_continues)
  // The page number stands at the outer edge, where a thumb finds it.
  let cells = if calc.odd(number) { (about, folio) } else { (folio, about) }
  block(stroke: (top: 0.5pt), inset: (top: 0.5 * em), grid(
    columns: if calc.odd(number) { (1fr, auto) } else { (auto, 1fr) }, align: (left + horizon, right + horizon), ..cells,
  ))
}
