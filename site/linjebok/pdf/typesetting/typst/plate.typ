// A listing's plate: see plates.py. Cutting the pages here, rather than letting a table break, is what lets each
// begin with the speed in force and name its own stretch.

#import "listing.typ": class-speeds, closing-of, lead-of
#import "profile.typ": strip, strip-height
#import "rows.typ": *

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
#let cut(node, heights, lead) = {
  let lines = node.lines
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

// Needs context. A slab ends at each line that points at a place's rules, so that the page number, which the
// printout adds, is read with its line.
#let slabs(lines, heights, top, first, categories) = {
  let body = place(column-heads(top.at(0, default: lines).first(), categories))
  let (y, tops) = (heads-height(categories), ())
  for (item, height) in top {
    body += draw(item, y, height)
    y += height
  }
  for (n, (item, height)) in lines.zip(heights).enumerate() {
    body += draw(item, y, height)
    tops.push(y.pt())
    let pointer = if item.rule != none { (right: right-edge(item).pt(), y: (y + padding(item)).pt()) }
    y += height
    if pointer != none or n + 1 == lines.len() {
      ((body: body, height: y.pt(), first: first + n + 1 - tops.len(), tops: tops, pointer: pointer),)
      (body, y, tops) = (none, 0pt, ())
    }
  }
}

#show: common-style
#set par(leading: 0.45 * em)
#set page(width: full-width + 2 * bleed, margin: bleed, fill: none)

#context {
  let node = data.listing
  let heights = node.lines.map(height-of)
  let (drawn, strips, lead, pages) = ((), (), (), ())
  // The survey has the first page.
  for one in node.lead {
    if one.t == "strip" {
      let height = strip-height(one)
      drawn.push((strip(one, height), height.pt()))
      strips.push((page: drawn.len() + 1, height: height.pt()))
      one = (t: "strip", height: height.pt())
    }
    lead.push(one)
  }
  let (cuts, lead-alone) = cut(node, heights, lead)
  for (first, end, top) in cuts {
    let own = ()
    for slab in slabs(node.lines.slice(first, end), heights.slice(first, end), top, first, node.categories) {
      drawn.push((slab.remove("body"), slab.height))
      own.push(slab + (page: drawn.len() + 1))
    }
    pages.push((stretch: stretch(node, first, end), slabs: own))
  }
  page(height: 3 * bleed)[#metadata((strips: strips, pages: pages, lead_alone: lead-alone))<survey>]
  for (body, height) in drawn { page(height: height * 1pt + 2 * bleed, body) }
}
