// Text within a line. A string is shown as it is, and never read as markup.

#import "frame.typ": *
#import "style.typ": *

#let doubt-sign = box(width: 1em, height: 0.66em, place(center + horizon, circle(radius: 0.48em, stroke: 0.7pt, inset: 0pt, {
  align(center + horizon, text(size: 0.85em, weight: "black", style: "normal", "?"))
})))

#let doubt(reason) = doubt-sign + " " + emph(words.uncertain + ": " + reason)

// At its own size, but never wider than the line nor taller than most of a page.
#let picture(node) = layout(room => {
  let natural = measure(image(node.picture))
  let factor = calc.min(2, room.width / natural.width, 0.8 * full-height / natural.height)
  block(width: 100%, breakable: false, above: em, below: em, align(center, {
    image(node.picture, width: natural.width * factor, alt: node.body)
    if node.body != "" { block(above: 0.6 * em, text(size: 0.88 * em, emph(node.body))) }
  }))
})

#let styles = (
  strong: body => text(weight: "bold", body),
  emphasis: emph,
  code: body => text(font: "DejaVu Sans Mono", size: 0.85em, body),
  "break": _ => linebreak(),
  doubt: body => doubt-sign + sym.space.nobreak + emph("[" + body + "]"),
  query: doubt,
  small: body => text(size: 0.88em, body),
  label: body => text(weight: "semibold", body),
  figure: body => text(weight: "black", size: 1.15em, body),
  number: body => box(text(weight: "bold", body)),
  driftplats: body => underline(stroke: 0.8pt, offset: 0.2em, evade: false, text(weight: "bold", body)),
  star: body => text(weight: "black", sym.space.nobreak + body),
  struck: strike,
  raised: body => box(super(typographic: false, size: 0.8em, baseline: -0.3em, body)),
  heavy: body => text(weight: "black", body),
  turned: body => context rotate(-90deg, reflow: true, box(width: measure(body).width + 1pt, align(left, body))),
  alert: body => highlight(fill: black, extent: 0.2em, top-edge: 0.9em, bottom-edge: -0.3em, text(fill: white, weight: "bold", body)) + h(0.2em),
  gradient: body => h(0.5em) + " " + box(text(size: 0.82em, body)),
  quiet: body => text(size: 0.78em, fill: luma(50), body),
  unbroken: box,
  remark: body => linebreak() + text(size: 0.88em, body),
)

#let inline(node) = {
  if type(node) == str { return node }
  if type(node) == array { return node.map(inline).sum(default: []) }
  if node.t == "picture" { return picture(node) }
  let body = inline(node.body)
  if node.t == "url" { return link(node.url, body) }
  if node.t != "link" { return styles.at(node.t)(body) }
  let where = if node.section == none { (words.p, context page-label(locate(label(node.to)).page())) } else { (words.section, node.section) }
  link(node.url, body + if node.paged and node.section != "" { " (" + where.join(sym.space.nobreak) + ")" })
}
