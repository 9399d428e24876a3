// The title page of a book, and the head of an extract's first page.

#import "blocks.typ": blocks
#import "frame.typ": *
#import "style.typ": *

#let alarm(phones) = if phones != () {
  block(width: 100%, stroke: 1.6pt, inset: 0.8 * em, above: 1.2 * em, below: 1.2 * em, {
    text(size: 1.1 * em, weight: "black", phones.first().group)
    grid(columns: (1fr, auto), gutter: 0.7 * em, align: (left + horizon, right + horizon), ..phones.map(phone => (
      phone.role,
      if phone.net != "" { phone.net + " " } + text(size: 1.25 * em, weight: "bold", phone.number),
    )).flatten())
  })
}

#let masthead(node, size) = {
  block(below: em, text(size: 1.15 * em, weight: "semibold", node.over))
  block(width: 100%, stroke: (top: 0.5 * em), inset: (top: 1.6 * em), below: 1.7 * em, {
    par(leading: 0.4 * size, text(size: size, weight: "black", node.title))
  })
  block(below: 0.8 * em, text(size: 1.4 * em, weight: "bold", node.edition))
  for words in node.details { block(below: 0.8 * em, text(size: 1.1 * em, words)) }
  block(above: 1.1 * em, below: 1.2 * em, text(size: 1.4 * em, weight: "bold", node.version))
  block(fill: black, inset: 0.65 * em, below: 1.4 * em, text(size: 1.15 * em, weight: "bold", fill: white, node.status))
}

#let cover(node) = if node.full_page {
  page(header: none, {
    v(1fr)
    masthead(node, 3 * em)
    blocks(node.blocks.slice(0, 1))
    v(2fr)
    alarm(node.alarm)
    blocks(node.blocks.slice(1))
  })
} else {
  masthead(node, 2.4 * em)
  alarm(node.alarm)
  blocks(node.blocks)
}
