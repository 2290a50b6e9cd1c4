// Chunks and examples.

#import "text.typ": *

// 92 columns of DejaVu Sans Mono at this size fill the text block; see rows.ts.
#let size = 7.8pt
#let column = 0.6021em

#let styles = (
  keyword: text.with(fill: rgb("#74205e")),
  string: text.with(fill: rgb("#1c6032")),
  number: text.with(fill: rgb("#8c4600")),
  comment: text.with(fill: faint, style: "oblique"),
  spelt: highlight.with(fill: rgb("#e9e7e0"), top-edge: 6.5pt, bottom-edge: -2pt),
  definition: text.with(weight: "bold"),
)

// Drawn, so that it is not among the characters that a reader copies.
#let continuation(columns) = box(width: columns * column, align(right, pad(right: 3pt, curve(
  stroke: 0.4pt + faint,
  curve.move((0pt, 0pt)), curve.line((0pt, 3pt)), curve.line((6pt, 3pt)),
  curve.move((4pt, 1.5pt)), curve.line((6pt, 3pt)), curve.line((4pt, 4.5pt)),
))))

// Gives the rows as content, and the lines of text that went into them.
#let set-rows(rows) = {
  let printed = ()
  let lines = ()
  for row in rows {
    let line = if "hang" in row { continuation(row.hang) } else { printed.push(""); [] }
    for (words, style) in row.runs {
      line += if style == none { words } else { styles.at(style)(words) }
      printed.last() += words
    }
    if "reference" in row {
      let (name, number, ..) = row.reference
      line += text(size: 9.8pt, chunk-name(row.reference))
      printed.last() += "⟨" + name + " " + str(number) + "⟩"
    }
    // The box keeps an empty line at the start or the end.
    lines.push(if line == [] { box(height: 6pt) + " " } else { line })
  }
  (lines, printed)
}

#let code-block(lines, stroke, scale) = if lines.len() > 0 {
  block(width: 100%, inset: (left: 7pt, y: 1.2pt), stroke: (left: stroke), spacing: 0pt, {
    set text(font: mono, size: size * scale, hyphenate: false, ligatures: false, overhang: false,
      top-edge: 6pt, bottom-edge: -2pt)
    set par(justify: false, leading: 2.4pt, linebreaks: "simple")
    par(lines.join(linebreak()))
  })
}

#let header(it) = {
  set text(size: 10.3pt)
  [#metadata(it.number)<chunk>]
  anchor(it.id)
  place(left, dx: -38pt, box(width: 30pt, align(right, text(weight: "bold", str(it.number)))))
  par(leading: 4.5pt, {
    chunk-name(it.name, fill: black)
    text(font: "DejaVu Sans", size: 9pt, if it.continues { "+≡" } else { "≡" })
    set text(size: 8.3pt, fill: faint)
    " "
    h(1fr)
    // The joiner takes the stretch along if the facts need a line of their own.
    sym.wj
    box(inset: (left: 10pt), align(right, it.facts.map(inline).join(" · ")))
  })
}

#let notes(it) = if it.notes.len() > 0 {
  set text(size: 8.3pt, fill: faint, hyphenate: false)
  set par(hanging-indent: 10pt, leading: 4.2pt, spacing: 4.2pt)
  block(inset: (left: 7pt), above: 7pt, breakable: it.notes.map(array.len).sum() > 400, for note in it.notes { par(inline(note)) })
}

// A long chunk may break between pages, but its first lines stay with the header and its last
// with the notes.
#let listing(it) = block(above: 13pt, below: 13pt, width: 100%, {
  set par(justify: false)
  let (lines, printed) = set-rows(it.rows)
  let stroke = 0.8pt + rule
  let (first, last) = if lines.len() > 8 { (3, lines.len() - 3) } else { (lines.len(), lines.len()) }
  block(breakable: false, spacing: 0pt, sticky: first == last and it.notes.len() > 0, {
    [#metadata((it.number, printed))<printed>]
    block(below: 6pt, width: 100%, header(it))
    code-block(lines.slice(0, first), stroke, it.scale)
  })
  code-block(lines.slice(first, last), stroke, it.scale)
  if first < last { block(spacing: 0pt, sticky: it.notes.len() > 0, code-block(lines.slice(last), stroke, it.scale)) }
  notes(it)
})

#let example(it) = block(above: 9pt, below: 13pt, width: 100%, breakable: it.rows.len() > 8, {
  block(sticky: true, below: 3pt, width: 100%, align(right,
    text(size: 8.3pt, fill: faint, style: "italic", "not part of the program")))
  code-block(set-rows(it.rows).first(), (paint: rule, thickness: 0.8pt, dash: "densely-dashed"), it.scale)
})
