// Headings, paragraphs, lists and the other blocks of running text.

#import "inline.typ": *
#import "lists.typ": contents, entries, index, key, valid-pages
#import "profile.typ": profile-key, strip
#import "table.typ": book-table

#let title(node, at-top) = {
  let level = calc.min(node.level, 4)
  let ruled = node.at("ruled", default: false)
  let above = (2.6, if ruled { 1.9 } else { 1.6 }, 1.25, 1.1).at(level - 1) * em
  if level == 1 and not at-top { needs(node.at("room", default: 0) * em, above) }
  let rule = if level == 1 { (stroke: (bottom: 1.6pt), inset: (bottom: 0.55 * em)) } else if ruled {
    (fill: tint, inset: 0.45 * em)
  }
  block(width: 100%, sticky: true, breakable: false, above: if level == 1 { 0pt } else { above }, below: 0.8 * em, ..rule, {
    anchor(node)
    if node.running != none [#metadata(node.running)<running>]
    text(size: (1.7, 1.22, 1.05, 1).at(level - 1) * em, weight: if level < 4 { "bold" } else { "semibold" }, inline(node.body))
  })
}

#let note(body) = context {
  let tall = measure(body, width: 0.8 * full-width).height > 0.4 * full-height
  block(width: 100%, stroke: 0.9pt, inset: 0.7 * em, breakable: tall, body)
}

// Something to fill in by hand, on a line for each of the `fields`.
#let signature(node) = block(above: 3 * em, breakable: false, grid(
  columns: (1fr,) * node.fields.len(), column-gutter: em, inset: (top: 0.4 * em), stroke: (top: 0.6pt),
  ..node.fields.map(name => text(size: 0.82 * em, name)),
))

#let whole = (
  table: book-table, contents: contents, index: index, key: key, strip: strip, profile-key: profile-key,
  valid-pages: valid-pages, entries: entries, signature: signature,
)

#let blocks(nodes, at-top: false) = for node in nodes {
  if node.t in whole {
    whole.at(node.t)(node)
  } else if node.t == "heading" {
    title(node, at-top)
  } else if node.t == "paragraph" {
    block(sticky: node.at("leads_on", default: false), inline(node.body))
  } else if node.t == "bullets" {
    list(spacing: 0.65 * em, marker: ("•", "–"), ..node.items.map(item => blocks(item.blocks)))
  } else if node.t == "steps" {
    enum(spacing: 0.65 * em, ..node.items.map(item => enum.item(item.number, blocks(item.blocks))))
  } else if node.t == "note" {
    note(blocks(node.blocks))
  } else if node.t == "changed" {
    let outset = (left: change-bar.offset - change-bar.width / 2, y: 0.2 * em)
    block(width: 100%, above: 1.2 * em, stroke: (left: change-bar.width), outset: outset, blocks(node.blocks))
  } else if node.t == "verbatim" {
    block(width: 100%, fill: faint, inset: 0.5 * em, raw(node.body, block: true))
  } else {
    assert.eq(node.t, "rule")
    line(length: 100%, stroke: hair)
  }
}
