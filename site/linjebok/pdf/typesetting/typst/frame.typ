// The data, the page's measures, and page numbers that lead somewhere.

#import "style.typ": fonts

#let data = json("data.json")
#let words = data.words
#let em = data.paper.size * 1pt
#let margin = (inside: data.paper.inside * 1pt, outside: data.paper.outside * 1pt, top: 5.3 * em, bottom: 5.5 * em)
#let full-width = data.paper.width * 1pt - margin.inside - margin.outside
#let full-height = data.paper.height * 1pt - margin.top - margin.bottom
#let change-bar = (width: 2pt, offset: 0.8 * em)
// What is drawn on a plate may reach this far beyond its own room.
#let bleed = 3 * em

#let common-style(body) = {
  set text(font: fonts, size: em, lang: data.lang, hyphenate: false, ligatures: false, number-width: "tabular")
  set par(leading: 0.58 * em, spacing: 0.95 * em)
  body
}

#let from-plate(node, top) = place(dx: -bleed, dy: top - bleed, image(
  node.plate, page: node.page, width: full-width + 2 * bleed, height: node.height * 1pt + 2 * bleed, fit: "stretch",
))

#let anchor(node) = if "key" in node [#metadata(node.key)#label(node.key)]

// Needs context. A key is in this part of the book or, with its page, in `data.elsewhere`.
#let page-number(key) = {
  if key in data.elsewhere { return data.elsewhere.at(key) }
  let found = query(label(key))
  if found == () { 88 } else { found.first().location().page() + data.before }
}

#let go-to(key, body) = {
  if key in data.elsewhere { link("linjebok:" + str(data.elsewhere.at(key)), body) } else { link(label(key), body) }
}

#let page-link(key) = if key != none { go-to(key, context str(page-number(key))) }
