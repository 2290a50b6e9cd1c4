// The `Block` type of model.ts.

#import "text.typ": *
#import "code.typ": example, listing

#let caption(content) = {
  set text(size: 9.8pt)
  set par(justify: false, leading: 5pt)
  align(center, block(inset: (x: 24pt), align(left, inline(content))))
}

#let ruled-table(it) = block(above: 14pt, below: 16pt, width: 100%, breakable: it.rows.len() > 8, {
  let small = it.at("small", default: false)
  let wraps = "wraps" in it and not small
  let count = it.alignments.len()
  let (head, ..body) = it.rows
  set text(size: if small { 8.5pt } else { 9.8pt } * calc.min(1, calc.sqrt(7 / count)))
  set par(justify: false, leading: 0.5em)
  if "caption" in it { block(sticky: true, below: 7pt, width: 100%, caption(it.caption)) }
  show: body => if "cramped" in it {
    show regex("\S{8,}"): found => in-pieces(found.text)
    body
  } else { body }
  align(center, table(
    columns: if "shares" in it { it.shares.map(share => share * 1fr) } else { count },
    align: it.alignments.map(side => (left: left, center: center, right: right).at(side)),
    inset: (x, _) => (y: if wraps { 0.55em } else { 0.36em }, left: if x > 0 { 5pt } else { 0pt }, right: if x < count - 1 { 5pt } else { 0pt }),
    stroke: (_, y) => if wraps and y > 1 { (top: 0.3pt + rule) },
    table.header(
      table.hline(stroke: 0.8pt),
      ..head.map(cell => table.cell(inset: (y: 0.5em), strong(inline(cell)))),
      table.hline(stroke: 0.4pt),
    ),
    ..for row in body { row.map(cell => table.cell(breakable: repr(cell).len() > 1500, inline(cell))) },
    table.hline(stroke: 0.8pt),
  ))
})

#let index(it) = columns(2, gutter: 14pt, {
  set text(size: 8.5pt, hyphenate: false)
  set par(justify: false, hanging-indent: 10pt, leading: 4pt, spacing: 4.6pt, linebreaks: "simple")
  for group in it.groups {
    block(sticky: true, above: 11pt, below: 6pt, text(size: 11pt, weight: "bold", group.letter))
    for entry in group.entries {
      par({
        if "id" in entry { anchor(entry.id) }
        inline(entry.content)
      })
    }
  }
})

#let blocks(all, nested: false) = for it in all {
  if it.kind == "paragraph" { par([#inline(it.content)]) }
  else if it.kind == "listing" { listing(it) }
  else if it.kind == "heading" {
    if it.depth == 1 and not nested { pagebreak(weak: true) }
    if it.at("isPart", default: false) { v(150pt) }
    let numbering = if it.number != "" { (..) => it.number }
    [#heading(level: it.depth, numbering: numbering, [#inline(it.content)])#label(it.id)]
  }
  else if it.kind == "example" { example(it) }
  else if it.kind == "table" { ruled-table(it) }
  else if it.kind == "figure" {
    block(breakable: false, above: 16pt, below: 18pt, width: 100%, {
      align(center, picture(it.picture))
      caption(it.caption)
    })
  }
  else if it.kind == "list" {
    let items = it.items.map(item => [#blocks(item, nested: true)])
    if "start" in it { enum(start: it.start, tight: false, ..items) } else { list(tight: false, ..items) }
  }
  else if it.kind == "quote" {
    pad(left: 22pt, blocks(it.blocks, nested: true))
  }
  else if it.kind == "rule" { align(center, line(length: 30%, stroke: 0.5pt + rule)) }
  else if it.kind == "index" { v(6pt); index(it) }
  else { panic("unknown block " + it.kind) }
}
