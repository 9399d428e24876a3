// The speed profile. A speed that is no figure is a pattern, up to its ceiling or else the top of the strip.

#import "frame.typ": *
#import "style.typ": *

#let chart-height = 5 * em
#let paint = (
  figure: (fill: luma(205)),
  signal: (fill: hatching),
  etcs: (fill: faint, stroke: (top: (thickness: 0.5pt, dash: "dashed"))),
  locomotive: (fill: faint, stroke: (top: (thickness: 0.5pt, dash: "dotted"))),
  unknown: (stroke: (thickness: 0.5pt, dash: "dotted")),
  temporary: (stroke: dashed),
  closure: (fill: cross-hatching, stroke: 1pt),
)

#let profile-key(node) = block(above: 0.9 * em, below: 0.4 * em, sticky: true, {
  set text(size: 0.88 * em)
  text(weight: "bold", node.title + ". ") + node.body
  for (kind, name) in node.kinds {
    h(0.5 * em) + " " + box(box(width: 1.3 * em, height: 0.65 * em, ..((stroke: hair) + paint.at(kind))) + " " + name)
  }
})

#let names-of(node) = node.marks.map(spot => text(size: 0.72 * em, weight: if spot.major { "bold" } else { "regular" }, spot.name))

#let drawing(node, names, depth) = {
  for bar in node.bars {
    // Ten metres at 20 km/h must still show.
    let width = calc.max(1pt, (bar.right - bar.left) * full-width)
    let (x, y) = (bar.left * full-width, (1 - bar.height) * chart-height)
    if bar.kind == "figure" { place(dx: x, dy: -0.6pt, rect(width: width, height: y + 0.6pt, fill: white)) }
    let fill = if bar.reduction and width < em { (fill: luma(70)) }
    place(dx: x, dy: y, rect(width: width, height: chart-height - y, ..(paint.at(bar.kind) + fill)))
    if bar.kind == "figure" { place(dx: x, dy: y, line(length: width, stroke: 1pt)) }
  }
  for bar in node.bars.filter(bar => "label" in bar) {
    let marked = bar.reduction or bar.kind == "temporary"
    let figure = text(size: 0.8 * em, weight: "black", fill: if bar.reduction { white } else { black }, str(bar.kmh))
    let plate = if bar.reduction { (fill: black) } else if marked { (fill: white, stroke: dashed) }
    let y = calc.min(chart-height - em, (1 - bar.height) * chart-height + if marked { 0pt } else { 0.2 * em })
    place(dx: bar.label * full-width - 2 * em, dy: y, box(width: 4 * em, align(center, box(inset: 0.15 * em, ..plate, figure))))
  }
  place(dy: chart-height, line(length: 100%, stroke: 0.8pt))
  for (spot, name) in node.marks.zip(names) {
    place(dx: spot.x * full-width, dy: chart-height, line(angle: 90deg, length: 0.35 * em, stroke: 0.6pt))
    let label = box(width: depth + 1pt, align(right, fitted(depth, name)))
    place(dx: spot.x * full-width - 0.25 * em, dy: chart-height + 0.5 * em, rotate(-90deg, reflow: true, label))
  }
}

#let strip(node) = context {
  let names = names-of(node)
  let depth = calc.min(4.8 * em, calc.max(0pt, ..names.map(name => measure(name).width)))
  block(width: 100%, height: chart-height + 0.6 * em + depth, above: 0.8 * em, below: 0pt, breakable: false, drawing(node, names, depth))
}
