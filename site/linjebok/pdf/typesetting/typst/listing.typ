// A listing's pages. Cutting them here, rather than letting a table break, is what lets each begin with the speed in
// force and name its own stretch.

#import "blocks.typ": blocks
#import "head-and-foot.typ": running-head
#import "rows.typ": *

#let class-speeds(lines) = if lines != () {
  set text(size: 0.82 * em)
  block(width: full-width, inset: (top: 0.6 * em), block(width: 100%, stroke: 0.6pt, inset: 0.45 * em, {
    stack(spacing: 0.55 * em, ..lines.map(inline))
  }))
}

#let lead-of(nodes) = if nodes != () { block(width: full-width, inset: (bottom: em), blocks(nodes, at-top: true)) }

#let closing-of(nodes) = if nodes != () { block(width: full-width, inset: (top: em), blocks(nodes)) }

// The end of the page that begins at `first`. Lines that belong together move to the next page together.
#let page-end(lines, heights, first, room) = {
  let end = first
  while end < lines.len() and heights.at(end) <= room {
    room -= heights.at(end)
    end += 1
  }
  // A last page with a row or two on it is easily lost.
  if end < lines.len() and end - first > 12 { end = calc.min(end, lines.len() - 5) }
  let kept = end
  while kept > first and kept < lines.len() and lines.at(kept - 1).with_next { kept -= 1 }
  if kept > first and end - kept <= 6 { kept } else { end }
}

// From the last place passed to the next one ahead, so that the head is true for every row on the page.
#let stretch(node, first, end) = {
  let lines = node.lines
  let names(part) = part.filter(item => "place" in item).map(item => item.place)
  let own = names(lines.slice(first, end))
  let from = names(lines.slice(0, first + 1)).at(-1, default: node.passed)
  let to = names(lines.slice(end - 1)).at(0, default: node.ahead)
  let known = (from, ..own, to).filter(name => name != none)
  if known == () { "" } else { (known.first(), known.last()).dedup().join(" – ") }
}

// Needs context. The first line and the end of each page, what is carried to its top, and where the lead goes.
#let cut(node, heights) = {
  let (lines, lead) = (node.lines, node.lead)
  let room = full-height - heads-height(node.categories) - measure(class-speeds(node.foot)).height - 1pt
  // The closing notes stay with the last line.
  let needed = heights
  if lines != () { needed.last() += measure(closing-of(node.closing)).height }
  let lead-height = measure(lead-of(lead)).height
  let lead-alone = lead != () and (lines == () or lead-height + calc.max(12 * em, needed.first()) > room)
  let (first, taken, pages) = (0, if lead-alone { 0pt } else { lead-height }, ())
  while first < lines.len() {
    let above = if first == 0 { node.above } else { lines.at(first - 1) }
    let top = if above == none { () } else { carried(lines.at(first), above).map(item => (item, height-of(item))) }
    let end = page-end(lines, needed, first, room - taken - top.map(pair => pair.last()).sum(default: 0pt))
    assert(end > first, message: "too tall at line " + str(first))
    pages.push((first: first, end: end, top: top))
    (first, taken) = (end, 0pt)
  }
  (pages, lead-alone)
}

// Needs context. `lines` has each line with its height.
#let sheet(lines, categories) = {
  let y = heads-height(categories)
  block(width: 100%, height: y + lines.map(array.last).sum(), {
    place(column-heads(lines.first().first(), categories))
    for (item, height) in lines {
      draw(item, y, height)
      y += height
    }
    place(dy: y, line(length: 100%, stroke: 0.8pt))
  })
}

#let listing(node) = {
  set par(leading: 0.45 * em)
  context {
    let heights = node.lines.map(height-of)
    let (pages, lead-alone) = cut(node, heights)
    if lead-alone { page(lead-of(node.lead)) }
    for (first, end, top) in pages {
      page(header: running-head(node.title, stretch(node, first, end)), stack(
        if first == 0 and not lead-alone { lead-of(node.lead) },
        sheet(top + node.lines.slice(first, end).zip(heights.slice(first, end)), node.categories),
        class-speeds(node.foot),
        if end == node.lines.len() { closing-of(node.closing) },
      ))
    }
  }
}
