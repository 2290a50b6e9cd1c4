import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Heading, Paper, Rendering } from "../model.js";
import { plain, titleLines } from "../text.js";
import { BlockWriter } from "./blocks.js";
import { printedIn } from "./code.js";
import { escape } from "./markup.js";

const { resolve } = createRequire(import.meta.url);
const read = (file: string): string => readFileSync(resolve(file), "utf8").replaceAll("\r\n", "\n");

/** The text face travels in the page, with the licence that must accompany it. */
function fontFaces(): string {
  const folder = "@fontsource/source-serif-4";
  const faces = ["400-normal", "400-italic", "600-normal", "600-italic"].map((face) => {
    const [weight, style] = face.split("-");
    const data = readFileSync(
      resolve(`${folder}/files/source-serif-4-latin-${face}.woff2`),
      "base64",
    );
    const source = `url(data:font/woff2;base64,${data})`;
    return `@font-face{font-family:Text;font-weight:${weight};font-style:${style};src:${source}}\n`;
  });
  return `/* The font "Text" is Source Serif 4.\n${read(`${folder}/LICENSE`)}*/\n${faces.join("")}`;
}

function contents(headings: readonly Heading[]): string {
  const entry = ({ id, number, content }: Heading): string =>
    `<a href="#${escape(id)}"><span>${number}</span> ${escape(plain(content))}</a>`;
  const chapters: [Heading, ...Heading[]][] = [];
  for (const heading of headings) {
    if (heading.depth === 1) chapters.push([heading]);
    if (heading.depth === 2) chapters.at(-1)?.push(heading);
  }
  const items = chapters.map(([chapter, ...sections]) => {
    if (chapter.isPart) return `<li class="part">${entry(chapter)}</li>\n`;
    if (sections.length === 0) return `<li>${entry(chapter)}</li>\n`;
    const list = sections.map((section) => `<li>${entry(section)}</li>`).join("");
    return `<li>${entry(chapter)}<details><summary aria-label="Sections"></summary><ol>${list}</ol></details></li>\n`;
  });
  return `<nav id="contents" aria-label="Contents"><h2><a href="#title">Contents</a></h2><ol>${items.join("")}</ol></nav>`;
}

export function renderHtml(paper: Paper): Rendering {
  const writer = new BlockWriter(paper);
  const script = read("./script.js");
  const hash = createHash("sha256").update(script).digest("base64");
  const policy =
    "default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'; " +
    `script-src 'sha256-${hash}'`;
  const [title, subtitle] = titleLines(paper.title).map(escape);
  const abstract = writer.write(paper.abstract);
  const page = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escape(paper.title)}</title>
<link rel="icon" href="data:,">
<style>
${fontFaces()}${read("./style.css")}</style>
</head>
<body>
<header id="title">
<h1>${title}${subtitle && `<span class="colon">: </span><span>${subtitle}</span>`}</h1>
<p class="digest"><a href="#digest">Digest of the program</a> <code>${paper.digest}</code></p>
<section id="abstract">${abstract && `<h2>Abstract</h2>${abstract}`}</section>
</header>
${contents(writer.headings)}
<main>
${writer.write(paper.body)}</main>
<a class="to-contents" href="#contents">Contents</a>
<script>${script}</script>
</body>
</html>
`;
  return { bytes: Buffer.from(page), printed: printedIn(page) };
}
