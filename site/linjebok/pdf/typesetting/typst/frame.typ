// The data, the page's measures, and page numbers.

#import "style.typ": fonts

#let data = json("data.json")
#let words = data.words
#let em = data.paper.size * 1pt
#let margin = (inside: data.paper.inside * 1pt, outside: data.paper.outside * 1pt, top: 5.3 * em, bottom: 5.5 * em)
#let full-width = data.paper.width * 1pt - margin.inside - margin.outside
#let full-height = data.paper.height * 1pt - margin.top - margin.bottom
#let change-bar = (width: 2pt, offset: 0.8 * em)

#let common-style(body) = {
  set text(font: fonts, size: em, lang: data.lang, hyphenate: false, ligatures: false, number-width: "tabular")
  set par(leading: 0.58 * em, spacing: 0.95 * em)
  body
}

// It differs between the runner's two passes. Read it within a context, so that the rest is laid out only once.
#let stamp() = json("stamp.json")

#let anchor(node) = if "key" in node [#metadata(node.key)#label(node.key)]

#let page-label(number) = data.code + "-" + str(number)
