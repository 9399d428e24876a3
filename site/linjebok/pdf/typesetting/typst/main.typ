// One section, from data.json.

#import "blocks.typ": blocks
#import "cover.typ": cover
#import "frame.typ": *
#import "head-and-foot.typ": banner, foot, head-of-flow
#import "listing.typ": listing

// With no date, the same section gives the same bytes.
#set document(date: none)
#show: common-style
#set page(
  width: data.paper.width * 1pt,
  height: data.paper.height * 1pt,
  margin: margin,
  header: head-of-flow,
  header-ascent: 1.35 * em,
  footer: foot,
  footer-descent: 1.35 * em,
  foreground: banner,
)

#for node in data.nodes {
  if node.t == "cover" { cover(node) } else if node.t == "listing" { listing(node) } else { blocks((node,)) }
}

// A section fills whole leaves, so that each can be replaced by itself.
#context if stamp().blank { page(header: none, align(center + horizon, emph(words.blank))) }
