// A table. Its title and heads are repeated on every page it runs over.

#import "inline.typ": *

#let heads(node) = {
  let count = node.widths.len()
  let cell = table.cell.with(fill: tint, align: bottom)
  if node.title != "" or node.part != "" {
    let bar = if node.changed { (left: change-bar.width) } else { (left: none) }
    let title = text(size: em, weight: "bold", node.title) + if node.part != "" { " (" + node.part + ")" }
    (table.cell(colspan: count, align: left, stroke: (top: none, ..bar), inset: (x: 0pt, top: 0pt, bottom: 0.6em), title),)
  }
  (table.hline(stroke: 0.8pt),)
  let names = node.header.map(head => text(weight: "bold", inline(head)))
  if node.across != "" and count > 1 {
    (cell(rowspan: 2, names.first()), cell(colspan: count - 1, align: center, node.across))
    names.slice(1).map(cell)
  } else { names.map(cell) }
  (table.hline(stroke: 0.6pt),)
}

#let cells(node, row) = {
  let bodies = row.cells.map(inline)
  if node.across != "" { bodies.first() = text(weight: "bold", bodies.first()) }
  let bar = if row.changed { (stroke: (left: change-bar.width)) }
  let doubted = row.doubt != ""
  if doubted and bodies.len() == 1 { bodies.first() += linebreak() + doubt(row.doubt) }
  let spans = doubted and bodies.len() > 1
  // The first cell spans the reason too, which holds the two on one page.
  (table.cell(rowspan: if spans { 2 } else { 1 }, breakable: row.long, ..bar, anchor(row) + bodies.first()),)
  if row.long { bodies.slice(1).map(table.cell.with(breakable: true)) } else { bodies.slice(1) }
  if spans { (table.cell(colspan: bodies.len() - 1, align: left, breakable: row.long, doubt(row.doubt)),) }
}

#let book-table(node) = {
  let lookup = node.across != ""
  set text(size: node.size * em)
  set par(leading: 0.45em)
  set table.cell(breakable: false)
  let short = node.rows.len() <= 8 and node.rows.map(row => repr(row).len()).sum(default: 0) < 2500
  block(above: 1.3 * em, below: 1.2 * em, breakable: not short, {
    block(sticky: true, below: 0pt, anchor(node))
    block(above: 0pt, below: 0pt, sticky: node.notes != (), table(
      columns: node.widths.map(width => width * 1fr),
      inset: (x: 0.33em, y: if lookup { 0.33em } else { 0.42em }),
      align: (x, _) => if node.figures.at(x) { center } else { left },
      stroke: (x, _) => (y: hair, left: if x == 0 { none } else if lookup and x == 1 { 0.6pt } else { hair }),
      fill: (_, y) => if lookup and calc.odd(y) { faint },
      table.header(..heads(node)),
      ..node.rows.map(row => cells(node, row)).flatten(),
      table.hline(stroke: 0.8pt),
    ))
    for note in node.notes { block(above: 0.65em, par(hanging-indent: 1em, note)) }
  })
}
