// <<file: terminal/views.ts>> from appendices/screen-command.lit.md. Generated: do not edit.
import { harmless } from "../format/text.js";
import type { Cell, Remark, Screen } from "./screen.js";
import { coloursOf, cssOf, DARK, escapeHtml, FLAGS, RGB, type Style } from "./style.js";
import { widthOf } from "./widths.js";

interface Run {
  text: string;
  width: number;
  readonly x: number;
  readonly wide: boolean;
  readonly style: Style;
}

// <<Cutting a row into runs>>
function runsOf(cells: readonly Cell[]): Run[] {
  const runs: Run[] = [];
  let [x, end] = [0, cells.length];
  const isBlank = (cell?: Cell): boolean => cell?.text === " " && !sgrOf(cell.style);
  while (isBlank(cells[end - 1])) end--;
  for (const { style, ...cell } of cells.slice(0, end)) {
    const text = harmless(cell.text);
    const width = text === cell.text ? cell.width : widthOfText(text);
    const [last, wide] = [runs.at(-1), cell.width === 2];
    const differs = last?.style !== style || last.wide !== wide;
    if (differs) runs.push({ text, width, x, wide, style });
    else [last.text, last.width] = [last.text + text, last.width + width];
    x += width;
  }
  return runs;
}

const widthOfText = (text: string): number =>
  [...text].reduce((sum, character) => sum + widthOf(character.codePointAt(0) ?? 0), 0);

// <<A screen as text>>
export function asText(screen: Screen, remark: Remark): string {
  remarkOnConcealed(screen, remark, "shown like the rest");
  const lines = screen.rows.map((cells) => {
    const end = cells.findLastIndex(({ text }) => text !== " ") + 1;
    return `${harmless(cells.slice(0, end).map(({ text }) => text).join(""))}\n`;
  });
  return lines.join("");
}

function remarkOnConcealed({ rows }: Screen, remark: Remark, fate: string): void {
  const found = rows.flatMap((cells, y) =>
    cells.some(({ text, style }) => style.concealed && text !== " ") ? [y + 1] : [],
  );
  if (found.length > 0) remark(`concealed text in row ${found.join(", ")} is ${fate}`);
}

// <<A screen with ANSI colours>>
export function asAnsi(screen: Screen, remark: Remark): string {
  remarkOnConcealed(screen, remark, "concealed here too");
  const lines = screen.rows.map((cells) => {
    let [line, current] = ["", ""];
    for (const { text, style } of runsOf(cells)) {
      const sgr = sgrOf(style);
      if (sgr !== current) line += (current && "\x1b[0m") + (sgr && `\x1b[${sgr}m`);
      [line, current] = [line + text, sgr];
    }
    return `${line}${current && "\x1b[0m"}\n`;
  });
  return lines.join("");
}

const SGR = {
  bold: 1, dim: 2, italic: 3, underline: 4, blink: 5, inverse: 7, invisible: 8, strike: 9,
  overline: 53,
};

function sgrOf(style: Style): string {
  const colour = (value: number | undefined, base: number): (number | string)[] => {
    if (value === undefined) return [];
    if (value < 16) return [base + (value < 8 ? value : 52 + value)];
    if (value < RGB) return [base + 8, 5, value];
    return [base + 8, 2, (value >> 16) & 255, (value >> 8) & 255, value & 255];
  };
  const flags = FLAGS.filter((flag) => style[flag]).map((flag) => SGR[flag]);
  const colours = [...colour(style.foreground, 30), ...colour(style.background, 40)];
  return [...flags, ...colours].join(";");
}

// <<A screen as a page>>
const FONTS = `"DejaVu Sans Mono",Menlo,Consolas,monospace`;
const MARK = "#ff9f1c";
const isMarked = ({ style, text }: Run): boolean => !!style.concealed && /[^ ]/.test(text);
const looksOf = (run: Run): Style => ({ ...run.style, concealed: isMarked(run) });

function captions({ notes }: Screen, rows: Run[][]): string[] {
  const concealed = rows.some((runs) => runs.some(isMarked));
  const all = [...(concealed ? ["text in a dashed frame was concealed"] : []), ...notes];
  return all.map((note) => `Note: ${escapeHtml(harmless(note))}.`);
}

function spanOf(run: Run): string {
  const box = `display:inline-block;width:${run.width}ch;text-align-last:justify`;
  const css = [cssOf(looksOf(run), DARK), run.wide && box].filter(Boolean).join(";");
  const tag = (isMarked(run) ? ' class="concealed"' : "") + (css && ` style="${css}"`);
  return tag ? `<span${tag}>${escapeHtml(run.text)}</span>` : escapeHtml(run.text);
}

export function asHtml(screen: Screen): string {
  const rows = screen.rows.map(runsOf);
  const { x, y, visible } = screen.cursor;
  const cursor = `pre::after{content:"";position:absolute;width:1ch;height:1.2em;
left:calc(8px + ${x}ch);top:calc(8px + ${y} * 1.2em);box-shadow:inset 0 0 0 1px}`;
  return `<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy"
 content="default-src 'none';style-src 'unsafe-inline'">
<title>Screen, ${screen.columns}x${rows.length}</title>
<style>pre{font:15px/1.2 ${FONTS};font-variant-ligatures:none;position:relative;
width:max-content;min-width:${screen.columns}ch;padding:8px;print-color-adjust:exact;
color:${DARK.foreground};background:${DARK.background};unicode-bidi:bidi-override}
span{unicode-bidi:bidi-override}.concealed{outline:1px dashed ${MARK};outline-offset:-1px}
${visible ? cursor : ""}</style></head><body><pre>
${rows.map((runs) => `${runs.map(spanOf).join("")}\n`).join("")}</pre>
${captions(screen, rows).map((caption) => `<p>${caption}</p>\n`).join("")}</body></html>
`;
}

// <<A screen as a picture>>
const [CELL, LINE, MARGIN] = [9, 18, 8];

export function asSvg(screen: Screen): string {
  const rows = screen.rows.map(runsOf);
  const notes = captions(screen, rows);
  const ends = rows.map((runs) => (runs.at(-1)?.x ?? 0) + (runs.at(-1)?.width ?? 0));
  const columns = Math.max(screen.columns, ...ends, ...notes.map((note) => note.length));
  const width = 2 * MARGIN + CELL * columns;
  const height = 2 * MARGIN + LINE * (rows.length + notes.length);
  const [boxes, texts]: [string[], string[]] = [[], []];
  // <<Draw the runs, the cursor and the notes>>
  const box = (x: number, y: number, cells: number, paint: string): number =>
    boxes.push(`<rect x="${MARGIN + CELL * x}" y="${MARGIN + LINE * y}" ` +
      `width="${CELL * cells}" height="${LINE}" ${paint}/>`);
  const write = (x: number, y: number, paint: string, text: string): number =>
    texts.push(`<text x="${MARGIN + CELL * x}" y="${MARGIN + LINE * y + 14}" ` +
      `${paint}>${text}</text>`);
  rows.forEach((runs, y) => runs.forEach((run) => {
    const looks = looksOf(run);
    const colours = coloursOf(looks, DARK);
    const css = cssOf(looks, colours.foreground === DARK.foreground ? DARK : colours);
    const behind = (paint: string): number => box(run.x, y, run.width, paint);
    if (colours.background !== DARK.background) behind(`fill="${colours.background}"`);
    if (isMarked(run)) behind(`fill="none" stroke="${MARK}" stroke-dasharray="3"`);
    const paint = `fill="${colours.foreground}" textLength="${CELL * run.width}"`;
    write(run.x, y, paint + (css && ` style="${css}"`), escapeHtml(run.text));
  }));
  const { x, y, visible } = screen.cursor;
  if (visible) box(x, y, 1, `fill="none" stroke="${DARK.foreground}"`);
  notes.forEach((note, index) => write(0, rows.length + index, `fill="${MARK}"`, note));
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"
viewBox="0 0 ${width} ${height}" font-family='${FONTS}' font-size="15" xml:space="preserve">
<style>text{white-space:pre;unicode-bidi:bidi-override;font-variant-ligatures:none}</style>
<rect width="${width}" height="${height}" fill="${DARK.background}"/>
<g shape-rendering="crispEdges">${boxes.join("\n")}</g>
${texts.join("\n")}
</svg>
`;
}
