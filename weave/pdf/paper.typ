// The page design. paper.json is the `Paper` of model.ts, as typeset.ts prepares it.

#import "text.typ": *
#import "blocks.typ": blocks

#let (title, subtitle) = paper.titleLines
#let number-of(heading) = if heading.numbering != none { (heading.numbering)() }
#let is-appendix(number) = number != none and number.contains(regex("^[A-Z]+$"))

#let parts = paper.body.filter(it => it.at("isPart", default: false))

#let running-head = context {
  let page = here().page()
  let chapters = query(heading.where(level: 1)).filter(it => it.location().page() <= page)
  if chapters.len() == 0 or chapters.last().location().page() == page { return }
  let chapter = chapters.last()
  let name = if chapter.outlined { chapter.body } else { title }
  let numbers = ()
  for chunk in query(selector(<chunk>).after(here())) {
    if chunk.location().page() > page { break }
    numbers.push(str(chunk.value))
  }
  set text(size: 9pt, fill: faint)
  set par(justify: false)
  block(width: 100%, inset: (bottom: 5pt), stroke: (bottom: 0.4pt + rule), grid(
    columns: (1fr, auto), column-gutter: 12pt,
    { if chapter.numbering != none { number-of(chapter); h(0.8em) }; emph(name) },
    if numbers.len() == 1 { "chunk " + numbers.first() }
    else if numbers.len() > 1 { "chunks " + numbers.first() + "–" + numbers.last() },
  ))
}

#let foot = context {
  set text(size: 9pt, fill: faint)
  if here().page() > 1 {
    if title.len() < 60 { emph(title) + " · " }
    "digest " + code(paper.digest.slice(0, 12))
  }
  h(1fr)
  "Page " + str(here().page()) + " of " + str(counter(page).final().first())
}

#set document(title: paper.title, date: none)
#set page(paper: "a4", margin: (x: 77pt, top: 82pt, bottom: 80pt), header: running-head, footer: foot)
#set text(font: serif, size: 11.3pt, lang: "en", region: "GB", costs: (hyphenation: 300%))
#set par(justify: true, leading: 6.8pt, spacing: 11.5pt)
#set list(indent: 4pt, body-indent: 7pt, spacing: 8pt)
#set enum(body-indent: 6pt, spacing: 8pt)
#set strong(delta: 200)

#show heading: it => {
  let number = number-of(it)
  set par(justify: false)
  set text(hyphenate: false, weight: "semibold")
  if it.level == 1 {
    block(width: 100%, inset: (top: 22pt, bottom: 11pt), below: 20pt, sticky: true, stroke: (bottom: 0.6pt), {
      if is-appendix(number) {
        block(below: 11pt, text(size: 12pt, weight: "regular", fill: faint, "Appendix " + number))
      }
      set text(size: 22pt)
      if number != none and not is-appendix(number) { text(fill: faint, weight: "regular", number) + h(0.7em) }
      it.body
    })
  } else {
    set text(size: if it.level == 2 { 14pt } else { 11.3pt })
    block(above: 21pt, below: 11pt, sticky: true, text(fill: faint, weight: "regular", number) + h(0.7em) + it.body)
  }
}

#show outline.entry: it => {
  let top = it.level == 1
  set text(size: if top { 11pt } else { 10pt })
  set par(justify: false)
  let number = number-of(it.element)
  if parts.any(part => label(part.id) == it.element.at("label", default: none)) {
    return block(above: 24pt, sticky: true, link(it.element.location(), text(style: "italic", size: 13pt, it.body())))
  }
  if number == "A" and parts.len() == 0 { block(above: 24pt, sticky: true, text(style: "italic", size: 13pt, "Appendices")) }
  block(above: if top { 12pt } else { 5.6pt }, sticky: top and number != none, link(it.element.location(), grid(
    columns: (if top { 22pt } else { 54pt }, 1fr, 24pt),
    pad(left: if top { 0pt } else { 22pt }, text(weight: if top { "semibold" } else { "regular" }, [#number])),
    if top { strong(it.body()) } else { it.body() + h(4pt) + box(width: 1fr, text(fill: rule, repeat(gap: 3pt, "."))) },
    align(right + bottom, if top { strong(it.page()) } else { it.page() }),
  )))
}

#{
  set par(justify: false)
  anchor("title")
  v(110pt)
  block(below: 20pt, text(size: if title.len() < 24 { 40pt } else { 26pt }, weight: "semibold", hyphenate: false, breakable(title)))
  if subtitle != "" { block(below: 22pt, text(size: 18pt, style: "italic", breakable(subtitle))) }
  line(length: 100%, stroke: 0.6pt)
  anchor("abstract")
}
#if paper.abstract.len() > 0 {
  v(50pt)
  pad(x: 26pt, {
    block(sticky: true, text(weight: "semibold", "Abstract"))
    blocks(paper.abstract, nested: true)
  })
}
#v(1fr)
#block(inset: (x: 26pt, bottom: 30pt), text(size: 9.5pt, {
  link(<digest>, text(fill: faint, "Digest of the program (SHA-256)"))
  linebreak()
  code(paper.digest)
}))

#pagebreak()
#heading(outlined: false, bookmarked: true, "Contents")
#block(below: 16pt, text(size: 9.5pt, fill: faint)[
  In code, a hooked arrow marks the rest of a line that was too long for the page. A character that
  the fonts lack is printed as its code point, such as #code("⟦U+65E5⟧").
])
#outline(title: none, depth: 2)
#pagebreak()

#blocks(paper.body)
