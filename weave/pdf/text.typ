// Colours, faces, and the `Inline` type of model.ts.

#let paper = json("paper.json")

#let faint = rgb("#5c5f66")
#let rule = rgb("#c9c6bd")
#let accent = rgb("#1a4680")
#let serif = ("Libertinus Serif", "DejaVu Sans", "DejaVu Sans Mono")
#let mono = ("DejaVu Sans Mono", "DejaVu Sans")

#let anchor(id) = [#metadata(none)#label(id)]
#let chunk-label(number) = label("chunk-" + str(number))

// An empty box lets a line break, and adds no character that would spoil a search.
#let in-pieces(word) = word.clusters().chunks(4).map(piece => [#piece.join()]).join(box())

// Lets a word that no line could hold break anywhere. A SHA-256 stays whole.
#let long-word = regex("\S{44,}")
#let sha256 = regex("^[0-9a-f]{64}$")
#let breakable(words) = {
  if words.len() < 44 or words.contains(sha256) { return words }
  let done = 0
  for found in words.matches(long-word) {
    words.slice(done, found.start)
    in-pieces(found.text)
    done = found.end
  }
  words.slice(done)
}

// An option such as --force must not break at its hyphens.
#let code(words) = text(font: mono, size: 0.82em, hyphenate: false, ligatures: false,
  if words.len() < 20 and "-" in words { box(words) } else { breakable(words) })

#let chunk-name(it, fill: accent) = link(chunk-label(it.number), text(
  font: serif, fill: fill, hyphenate: false,
  "⟨" + text(style: "italic", breakable(it.name)) + "\u{a0}" + text(size: 0.85em, str(it.number)) + "⟩",
))

#let picture(it, ..options) = image(paper.files.at(it.path), alt: it.alt, ..options)

#let inline(content) = for it in content {
  if type(it) == str { breakable(it) }
  else if it.kind == "code" { code(it.text) }
  else if it.kind == "link" { link(label(it.to), text(fill: accent, inline(it.content))) }
  else if it.kind == "identifier" { text(fill: black, code(it.text)) }
  else if it.kind == "name" { chunk-name(it) }
  else if it.kind == "page" { context text(fill: faint, "\u{a0}(p.\u{a0}" + str(locate(label(it.of)).page()) + ")") }
  else if it.kind == "em" { emph(inline(it.content)) }
  else if it.kind == "strong" { strong(inline(it.content)) }
  else if it.kind == "small" { text(fill: faint, style: "italic", inline(it.content)) }
  else if it.kind == "s" { strike(inline(it.content)) }
  else if it.kind == "url" { link(it.url, text(fill: accent, inline(it.content))) }
  else if it.kind == "break" { linebreak() }
  else if it.kind == "picture" { box(picture(it, height: 1em), baseline: 15%) }
  else { panic("unknown inline " + it.kind) }
}
