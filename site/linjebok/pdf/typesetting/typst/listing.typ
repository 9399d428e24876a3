// A listing's pages: the slabs of its plate, and around them all that depends on a page number.

#import "blocks.typ": blocks
#import "head-and-foot.typ": running-head
#import "inline.typ": *

#let class-speeds(lines) = if lines != () {
  set text(size: 0.82 * em)
  block(width: full-width, inset: (top: 0.6 * em), block(width: 100%, stroke: 0.6pt, inset: 0.45 * em, {
    stack(spacing: 0.55 * em, ..lines.map(inline))
  }))
}

#let lead-of(nodes) = if nodes != () { block(width: full-width, inset: (bottom: em), blocks(nodes, at-top: true)) }

#let closing-of(nodes) = if nodes != () { block(width: full-width, inset: (top: em), blocks(nodes)) }

#let sheet(slabs) = block(width: 100%, height: slabs.map(slab => slab.height).sum() * 1pt, {
  let top = 0pt
  for slab in slabs {
    from-plate(slab, top)
    for one in slab.anchors { place(dy: top + one.y * 1pt, anchor(one)) }
    let pointer = slab.pointer
    if pointer != none and pointer.to != none {
      let number = text(weight: "semibold", words.p + sym.space.nobreak + page-link(pointer.to))
      place(dy: top + pointer.y * 1pt, box(width: pointer.right * 1pt, align(right, number)))
    }
    top += slab.height * 1pt
  }
  place(dy: top, line(length: 100%, stroke: 0.8pt))
})

#let listing(node) = {
  set par(leading: 0.45 * em)
  if node.lead_alone { page(lead-of(node.lead)) }
  for (n, one) in node.pages.enumerate() {
    page(header: running-head(node.title, one.stretch), stack(
      if n == 0 and not node.lead_alone { lead-of(node.lead) },
      sheet(one.slabs),
      class-speeds(node.foot),
      if n + 1 == node.pages.len() { closing-of(node.closing) },
    ))
  }
}
