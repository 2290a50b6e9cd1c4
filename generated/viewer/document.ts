// <<file: viewer/document.ts>> from appendices/viewer/document.lit.md. Generated: do not edit.
import { createHash } from "node:crypto";
import { harmless } from "../format/text.js";
import type { Exhibit, ReportRequest } from "../report/request.js";
import type { PageIndex } from "./data.js";
import { factsHtml } from "./facts.js";
import { type ListItem, safe } from "./items.js";
import { ReelMaker, type ViewedPart } from "./reels.js";
import { sessionsToView, type ViewedSession } from "./sessions.js";
import { elapsedInWords, linkTo, shortTime } from "./times.js";

export function* writePage(
  exhibits: readonly Exhibit[], request: ReportRequest, part: ViewedPart,
  { script, style }: { script: string; style: string },
): Generator<string> {
  const maker = new ReelMaker(part);
  const sessions = sessionsToView(exhibits, request, part, maker);
  // <<Refuse a page that would lack a file>>
  const lacking = exhibits.find((one) => !sessions.some(({ exhibit }) => exhibit === one));
  if (lacking) {
    const why = part.from > 0 ? "no session lasts until --from" : "no session can be read";
    throw new Error(`${lacking.name}: ${why}`);
  }
  const digest = createHash("sha256").update(script).digest("base64");
  const policy = `default-src 'none'; script-src 'sha256-${digest}'; ` +
    "style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";
  const more = exhibits.length > 1 ? ` and ${exhibits.length - 1} more` : "";
  yield* [
    '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">\n',
    `<meta http-equiv="Content-Security-Policy" content="${policy}">\n`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">\n',
    `<title>${safe(exhibits[0]?.name ?? "")}${more}: terminal recording</title>\n`,
    `<style>${style}</style></head><body>\n`,
  ];
  yield* bodyOf(sessions, request, part);
  // <<Write the index, the reels and the script>>
  const index: PageIndex = {
    sessions: sessions.map((session) => session.index),
    files: exhibits.flatMap(({ name, verification: { sha256 }, companions }) =>
      [{ name, sha256 }, ...companions]),
    widths: maker.speller.widths,
  };
  const harmlessIndex = JSON.stringify(index, (key, value: unknown) =>
    key === "name" ? harmless(value as string) : value);
  yield `<script type="application/json" id="index">`;
  yield `${harmlessIndex.replaceAll("<", "\\u003c")}</script>\n`;
  for (const reel of maker.packed) {
    yield `<script type="text/plain" class="reel">${reel}</script>\n`;
  }
  yield `<script>${script}</script>\n</body></html>\n`;
}

// <<The body of the page>>
function* bodyOf(
  sessions: readonly ViewedSession[], request: ReportRequest, part: ViewedPart,
): Generator<string> {
  yield `<header id="top"><h1>Terminal recording</h1>${TOOLS}\n`;
  for (const session of sessions) {
    yield `<section class="facts" aria-label="${safe(session.index.name)}">`;
    yield `${factsHtml(session, request)}</section>\n`;
  }
  yield `<p id="checked" role="status"></p></header>\n<main>${PLAYER}\n`;
  yield `<aside aria-label="Entries and search">${SEARCH}<div id="entries">\n`;
  for (const [at, session] of sessions.entries()) {
    const title = sessions.length > 1 ? safe(session.index.name) : "Entries";
    const zone = session.index.origins.length > 0 ? "times in UTC" : "time since the start";
    yield `<h2>${title} <small>${zone}</small></h2><ol>\n`;
    for (const item of session.items) yield itemHtml(item, session, at);
    if (session.items.length === 0) yield '<li class="none">No entry was found.</li>';
    yield "</ol>\n";
  }
  yield `</div></aside></main>\n<footer>${aboutPage(request, part)}</footer>\n`;
}

// <<The list in the page>>
function itemHtml(item: ListItem, { index }: ViewedSession, session: number): string {
  const { time, kind, number = "", text, remarks, warnings } = item;
  const each = (look: string, all: readonly string[]): string =>
    all.map((one) => `<span class="${look}">${safe(one)}</span>`).join(" ");
  const look = warnings.length > 0 ? `${kind} doubted` : kind;
  return `<li class="${look}" data-session="${session}" data-time="${time}">` +
    `<a href="${linkTo(session, time).replace("&", "&amp;")}">` +
    `<span class="number">${number}</span> <time>${shortTime(index, time)}</time> <span>` +
    (text === undefined ? "" : `<code>${safe(text)}</code> `) +
    `${each("said", remarks)} ${each("warned", warnings)}</span></a></li>\n`;
}

// <<What the page says about itself>>
function aboutPage(request: ReportRequest, part: ViewedPart): string {
  const { secrets, session, folders, tool } = request;
  const { mask = [], unmask = [] } = secrets.choices;
  const until = part.to < Infinity ? elapsedInWords(part.to) : "the end";
  return [
    secrets.shown
      ? '<b class="warned">Made with --show-secrets: this page may hold passwords.</b>'
      : "<b>Secrets are masked</b> as █ or [masked], and no keystrokes are in this page. " +
        "Secrets that were not recognised may remain.",
    mask.length > 0 && `Its maker chose further text to be masked (${mask.length}).`,
    unmask.length > 0 && `Its maker chose text to be left unmasked (${unmask.length}).`,
    session && `<b>Only session ${session} is shown.</b>`,
    (part.from > 0 || part.to < Infinity) &&
      `<b>Only the part from ${elapsedInWords(part.from)} to ${until} is shown.</b>`,
    ...folders.flatMap(({ passedOver }) => passedOver.map((one) => `${safe(one)}.`)),
    "A page cannot vouch for itself: anyone can edit one. The evidence is the recording, " +
      "and <code>forscript verify</code> checks that.",
    `Made by forscript ${tool.version}.`,
  ].filter(Boolean).join(" ");
}

// <<The player's elements>>
const TOOLS = `<div class="live tools">
<select id="session" aria-label="Session"></select>
<button id="check" title="Or drop the file on this page">Check a recording…</button>
<input id="file" type="file" multiple hidden></div>`;

const SEARCH = `<div class="live find" role="search">
<input id="search" type="search" aria-label="Search commands and all shown text"
 placeholder="Search commands and all shown text" aria-keyshortcuts="/">
<p id="found" role="status"></p></div><ol id="results" aria-label="Results" hidden></ol>`;

const icon = (path: string): string =>
  `<svg viewBox="0 0 16 16" aria-hidden="true"><path d="${path}"/></svg>`;

const PLAYER = `<noscript><p>The player needs JavaScript.</p></noscript>
<section id="player" class="live" aria-label="Player">
<div id="stage"><div id="terminal" aria-hidden="true"></div></div>
<pre id="spoken" role="region" aria-label="Text on the screen"></pre>
<div id="track"><div id="marks" aria-hidden="true"></div>
<input id="time" type="range" aria-label="Time"></div>
<div class="bar"><span class="buttons">
<button id="previous" aria-label="Previous entry" title="Previous entry (P)"
>${icon("M3 3h2v10H3zM13 3v10L6 8z")}</button>
<button id="play" aria-label="Play" title="Play or pause (Space)"
>${icon("M4 2v12l10-6z")}${icon("M3 3h4v10H3zM9 3h4v10H9z")}</button>
<button id="next" aria-label="Next entry" title="Next entry (N)"
>${icon("M11 3h2v10h-2zM3 3v10l7-5z")}</button></span>
<span class="when"><b id="clock"></b><span id="elapsed"></span></span>
<span class="choices"><select id="speed" aria-label="Speed">
<option value="0.5">0.5×</option><option value="1" selected>1×</option>
<option value="2">2×</option><option value="5">5×</option><option value="20">20×</option>
</select><label><input id="skip" type="checkbox" checked> Skip idle time</label>
<label><input id="reveal" type="checkbox"> Reveal hidden text</label></span></div>
<p id="notice" role="status"></p>
<div class="bar"><h2 id="text-title">Text around this moment</h2>
<span id="copied" role="status"></span><button id="copy">Copy screen</button>
<button id="cite">Copy link</button></div>
<div id="text" tabindex="0" role="region" aria-labelledby="text-title">
<button id="earlier">Earlier text</button><div id="lines"></div>
<button id="later">Later text</button></div></section>`;
