// A printout, or one part of a long one, from data.json.

#import "blocks.typ": blocks
#import "cover.typ": cover
#import "frame.typ": *
#import "head-and-foot.typ": foot, head-of-flow
#import "listing.typ": listing

// What parts.py asks for. It stands in the background of a page, where it cannot add one.
#let survey = context if here().page() == 1 {
  let marks = query(metadata).filter(mark => type(mark.value) == str)
  let pages = marks.map(mark => (mark.value, mark.location().page())).to-dict()
  [#metadata((count: counter(page).final().first(), pages: pages))<survey>]
}

// With no date, the same book gives the same bytes.
#set document(title: data.title, author: data.publisher, date: none)
#show: common-style
#set page(
  width: data.paper.width * 1pt,
  height: data.paper.height * 1pt,
  margin: margin,
  // A part that begins on a left-hand page has its margins the other way round.
  binding: if calc.even(data.before) { left } else { right },
  header: head-of-flow,
  header-ascent: 1.35 * em,
  background: if "survey" in data { survey },
  footer: foot,
  footer-descent: 1.35 * em,
)

#for section in data.sections {
  if section.t == "cover" { cover(section) } else if section.t == "listing" { listing(section) } else {
    if section.new_page { pagebreak(weak: true) }
    blocks(section.blocks)
  }
}
