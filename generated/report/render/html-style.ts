// <<file: report/render/html-style.ts>> from appendices/report/render/html-style.lit.md. Generated: do not edit.
import { harmless } from "../../format/text.js";
import { INK, type PageMargin, TINT } from "../document.js";

function cssString(text: string): string {
  const escape = (character: string): string =>
    `\\${(character.codePointAt(0) ?? 0).toString(16).padStart(6, "0")} `;
  return `"${harmless(text).replace(/[^A-Za-z0-9 -]/gu, escape)}"`;
}

export function styleSheet(margin: PageMargin): string {
  const box = `font: 8pt ${SANS}; color: ${INK.muted}`;
  return `
@page { margin: 20mm 17mm;
  @top-left { content: ${cssString(margin.case)}; ${box} }
  @top-right { content: ${cssString(margin.verdict)}; ${box} }
  @bottom-left { content: ${cssString(margin.digest)}; ${box} }
  @bottom-right { content: "Page " counter(page) " of " counter(pages); ${box} } }
${PAGE}${PARTS}${FRAMES}`;
}

const SANS = `"DejaVu Sans", Verdana, system-ui, sans-serif`;
const MONO = `"DejaVu Sans Mono", Menlo, Consolas, monospace`;

// <<Style rules for the page>>
const PAGE = `
html { font: 14px/1.5 ${SANS}; color: ${INK.text}; background: #e9ecef;
  print-color-adjust: exact; overflow-wrap: anywhere }
body { max-width: 66rem; margin: 0 auto; background: #fff; box-shadow: 0 0 4px #0003 }
main { padding: 2rem 5% 4rem }
header { position: sticky; top: 0; display: flex; justify-content: space-between; gap: 2em;
  padding: .5rem 5%; font-size: .8rem; color: ${INK.muted}; background: #fff; z-index: 1;
  border-bottom: 1px solid ${INK.hairline} }
h1, h2, h3 { color: ${INK.accent}; line-height: 1.25; break-after: avoid }
h1 { font-size: 2rem; margin: 0 }
h2 { font-size: 1.25rem; margin: 2.2rem 0 .7rem; padding-bottom: .3rem;
  border-bottom: 1.5px solid }
h3 { font-size: 1.02rem; margin: 1.5rem 0 .4rem }
p { margin: .6em 0 }
a { color: ${INK.accent} }
code, samp, pre { font: .92rem/1.4 ${MONO}; white-space: pre-wrap;
  direction: ltr; unicode-bidi: isolate-override; font-variant-ligatures: none }
pre { font-size: .82rem; padding: .7em 1em; border: 1px solid ${INK.hairline} }
small, .subtitle, .remark { color: ${INK.muted} }
.remark { font-size: .85rem }
@media print { html { font-size: 8.5pt; background: none } header { display: none }
  body { box-shadow: none; max-width: none } main { padding: 0 } }`;

// <<Style rules for notices, tables and the signature>>
const PARTS = `
.notice { margin: 1rem 0; padding: .7rem 1rem; border: 1px solid; border-left-width: 6px }
.notice strong { font-size: 1.1rem }
.notice p { margin: .2em 0 0; color: ${INK.text} }
.good { color: ${INK.good}; background: ${TINT.good} }
.warning { color: ${INK.warning}; background: ${TINT.warning} }
.bad { color: ${INK.bad}; background: ${TINT.bad} }
table { width: 100%; border-collapse: collapse }
tr { break-inside: avoid }
th, td { padding: .25em .9em .25em 0; text-align: left; vertical-align: baseline;
  border-bottom: 1px solid ${INK.faint} }
.facts th { width: 11rem; font-weight: 400; color: ${INK.muted} }
.facts small { margin-left: .8em }
.index { font-size: .88rem }
.index th { border-color: ${INK.accent} }
.index tr > :not(:last-child) { width: 1%; white-space: nowrap }
.index tr > :first-child { text-align: right }
.index .flagged { background: ${INK.flagged} }
.signature { break-inside: avoid }
.signature div { display: inline-block; width: 44%; margin: 3.6rem 5% 0 0;
  border-top: 1px solid; font-size: .85rem; color: ${INK.muted} }`;

// <<Style rules for entries and frames>>
const FRAMES = `
.entry, .frame div { display: grid; grid-template-columns: 6rem minmax(0, 1fr) }
.entry { margin: 1.6rem 0 .3rem; break-inside: avoid; break-after: avoid;
  scroll-margin-top: 3.5rem }
.entry b { padding-right: .7rem; text-align: right; color: ${INK.accent} }
.entry h4 { display: inline; margin-right: .8em; color: ${INK.accent} }
.entry p { margin: 0; font-size: .8rem; color: ${INK.muted} }
.entry p span { margin-right: 1.2em }
.entry p code, .entry p bdi { font-size: inherit; color: ${INK.text} }
.entry strong { padding: 0 .4em; color: ${INK.warning}; background: ${INK.flagged} }
.when { font-size: .88rem }
.frame i { padding-right: .7rem; font: .75rem/1.29rem ${SANS}; text-align: right;
  color: ${INK.muted}; user-select: none }
.frame samp { padding: 0 .6rem; min-height: 1.4em; overflow: hidden; word-break: break-all;
  white-space: break-spaces; background: ${INK.output}; border-left: 3px solid ${INK.bar} }
.frame p { margin: .35em 0; font-size: .8rem; font-style: italic; color: ${INK.muted} }
.frame p, .frame + .remark, .entry + .remark, .remark + .remark {
  margin-left: 6rem }
.typed { break-after: avoid }
.typed samp { font-weight: 700; background: ${INK.typed}; border-color: ${INK.accent} }
.typed div:first-child > * { padding-top: .2rem }
.typed div:last-child > * { padding-bottom: .2rem }
.screen samp { font-size: .8rem; line-height: 1.2; min-height: 1.2em }
.screen { margin-bottom: .5rem }
.screen i { line-height: .96rem }
.flagged samp { background: ${INK.flagged}; border-color: ${INK.warning} }
.flagged i { font-weight: 700; color: ${INK.warning} }
`;
