// Type and tones. Everything is black or grey, and a grey never carries a meaning alone.

#let fonts = ("Source Sans Pro", "DejaVu Sans Mono", "New Computer Modern Math", "Libertinus Serif")
#let tint = luma(232)
#let faint = luma(243)
#let hair = 0.3pt + luma(140)
#let hatching = tiling(size: (3pt, 3pt), {
  place(rect(width: 3pt, height: 3pt, fill: white))
  for shift in (-3pt, 0pt, 3pt) { place(line(start: (shift - 1pt, 4pt), end: (shift + 4pt, -1pt), stroke: 0.6pt)) }
})
#let cross-hatching = tiling(size: (4pt, 4pt), {
  place(line(start: (0pt, 0pt), end: (4pt, 4pt), stroke: 0.6pt))
  place(line(start: (0pt, 4pt), end: (4pt, 0pt), stroke: 0.6pt))
})
#let dashed = (thickness: 1.1pt, dash: (2.4pt, 1.3pt))

// Moves on to the next page unless `height` is left on this one.
#let needs(height, above) = {
  block(height: height, breakable: false, above: above, below: 0pt)
  v(-height)
}

// One line of text, made smaller if it would not fit. Needs context.
#let fit(width, body) = {
  let natural = measure(body).width
  if natural <= width { body } else { box(scale(width / natural * 100%, reflow: true, box(width: natural, body))) }
}

// With a context of its own it sees the styles around it, but is laid out anew wherever it stands.
#let fitted(width, body) = context fit(width, body)
