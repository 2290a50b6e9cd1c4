import { ask, percent, Playback } from "./recordings.js";

/** Faults that break a promise. A line of `unknown` owner, or one kept `twice`, is only counted. */
export const BROKEN_PROMISES = ["unfound", "mistimed", "misplaced"];

const BLANKS = / /g;
const NUMBERED = /rec(\d+)\.\d+(?= )/g;
/** The border between the panes of tmux, or the panels of mc. */
const BORDER = /[│├┤┼]/;

/**
 * The lines that tmux captured, each once. A row that crosses panes is one line for each.
 * A capture counts only if the key was recorded, or half a second passed, before further output.
 */
function capturedLines({ captures, events, acts, setUp }) {
  const keys = events.filter(({ type }) => type === "input");
  const keyAfter = new Map(keys.toReversed().map((event) => [event.output, event]));
  const outputs = events.filter(({ type }) => type === "output");
  const afterPause = (output) =>
    outputs.find((next, at) => next.output === output && next.time - outputs[at - 1].time >= 5e8);
  const lines = new Map();
  for (const { output, cursor, rows, act, dwelt } of captures) {
    const key = dwelt ? afterPause(output) : keyAfter.get(output);
    if (!key) continue;
    rows.forEach((row, y) => {
      for (const text of piecesOf(row, acts[act], setUp, y === cursor.y && cursor.x)) {
        if (!/[\p{L}\p{N}]/u.test(text)) continue;
        const line = lines.get(text) ?? { text, key, act: acts[act], editing: true };
        line.editing &&= y === cursor.y;
        lines.set(text, line);
      }
    });
  }
  return [...lines.values()];
}

/**
 * GNU screen divides the window in the middle. And where the cursor stands in a gap, what has
 * been typed so far and a right-hand prompt need not be found as one.
 */
function piecesOf(row, act, { route, columns }, cursor) {
  const cuts = route === "screen" && act.sideBySide ? [indexAt(row, columns / 2)] : [];
  if (cursor && row[indexAt(row, cursor)] === " ") cuts.push(indexAt(row, cursor));
  const edges = [0, ...cuts.sort((a, b) => a - b)];
  const pieces = edges.flatMap((from, at) => row.slice(from, edges[at + 1]).split(BORDER));
  return pieces.map((piece) => piece.trim());
}

function indexAt(row, column) {
  let index = 0;
  for (let width = 0; width < column; index++) {
    width += /[\p{Script=Han}\p{Script=Hangul}]/u.test(row[index] ?? "") ? 2 : 1;
  }
  return index;
}

/** The screen without blanks and breaks, whole and by its sides: a line may be wrapped in it. */
function unwrapped(rows, { setUp }) {
  const halves = rows.map((row) => {
    const border = setUp.route === "screen" ? indexAt(row, setUp.columns / 2) : row.search(BORDER);
    return border < 0 ? [row, ""] : [row.slice(0, border), row.slice(border).replace(BORDER, "")];
  });
  const sides = [rows, ...[0, 1].map((side) => halves.map((half) => half[side]))];
  return sides.map((side) => side.join("").replace(BLANKS, "")).join("\n");
}

/** Of the lines, those that the screen shows at the time of one of their hits. */
function shownInTime(session, lines) {
  const checks = lines.flatMap((line) => line.hits.map(({ elapsed }) => ({ line, elapsed })));
  const [playback, shown] = [new Playback(session.events), new Set()];
  let [now, screen] = [-1, ""];
  for (const { line, elapsed } of checks.sort((a, b) => a.elapsed - b.elapsed)) {
    if (shown.has(line)) continue;
    const isPast = ({ time }) => time <= Math.round(elapsed * 1e9);
    if (elapsed !== now) [now, screen] = [elapsed, unwrapped(playback.rowsAfter(isPast), session)];
    if (screen.includes(line.text.replace(BLANKS, ""))) shown.add(line);
  }
  return shown;
}

function judgeLines(session, hits) {
  const lines = capturedLines(session).map((line) => ({
    ...line,
    hits: hits.filter(({ text }) => text.includes(line.text)),
  }));
  const timely = shownInTime(session, lines);
  // An entry's hit has the time of its Enter, which may come in one write with the line.
  for (const line of lines) {
    const isEntered = ({ status, elapsed }) => status && elapsed * 1e9 <= line.key.time;
    if (line.hits.length > 0 && line.hits.every(isEntered)) timely.add(line);
  }
  return lines.map((line) => {
    const found = line.hits.length > 0;
    const where = `${line.editing ? "the cursor's row" : "a row"} before byte ${line.key.offset}`;
    const kind = !found ? "unfound" : timely.has(line) ? undefined : "mistimed";
    const times = found ? `, found at ${line.hits.slice(0, 3).map((hit) => hit.elapsed)} s` : "";
    const about = `${JSON.stringify(line.text)}, ${where} (${line.key.time / 1e9} s)${times}`;
    const counts = { captured: 1, found: +found, timely: +timely.has(line) };
    if (line.editing) Object.assign(counts, { editing: 1, editingFound: +found });
    return { session, act: line.act, counts, faults: kind ? [{ kind, about }] : [] };
  });
}

/** Each numbered line must stand under the command that has its number, or under none. */
function judgeOwners(session, hits) {
  const output = hits.filter(({ status }) => status === undefined);
  const byLine = new Map();
  for (const hit of output) {
    for (const [name, number] of hit.text.matchAll(NUMBERED)) {
      byLine.set(name, [...(byLine.get(name) ?? []), { ...hit, number }]);
    }
  }
  return [...byLine].flatMap(([name, own]) => {
    const has = (text) => new RegExp(`\\b${own[0].number}\\b`).test(text);
    const act = session.acts.find(({ witnessed }) => witnessed.some(({ text }) => has(text)));
    if (!act) return [];
    const wrong = own.find((hit) => !isUnowned(hit) && !has(hit.command));
    const kind = wrong ? "misplaced" : own.every(isUnowned) ? "unknown" : "owned";
    const { command, elapsed } = wrong ?? own[0];
    const faults = [];
    if (kind !== "owned") faults.push({ kind, about: `${name} under ${command} at ${elapsed} s` });
    const twice = new Set(own.map(({ text }) => text)).size < own.length;
    if (twice)
      faults.push({ kind: "twice", about: `${name} at ${own.map((hit) => hit.elapsed)} s` });
    return { session, act, faults, counts: { numbered: 1, [kind]: 1, twice: +twice } };
  });
}

const isUnowned = (hit) => hit.command === null || hit.ownerUnknown !== undefined;

/** Judges one session by all its lines as `search` gives them. */
export function judgeHits(session, hits) {
  return [...judgeLines(session, hits), ...judgeOwners(session, hits)];
}

export function judgeShown(executable, sessions) {
  const hits = ask(executable, ["search", "--json", "--show-secrets", "-E", "\\S"], sessions);
  return sessions.flatMap((session, at) => judgeHits(session, hits[at]));
}

export const SHOWN_COLUMNS = {
  "Lines captured": (sum) => sum.captured ?? 0,
  "Not found": (sum) => (sum.captured ?? 0) - (sum.found ?? 0),
  "Of those, at the cursor": (sum) => (sum.editing ?? 0) - (sum.editingFound ?? 0),
  "Shown at the time given": (sum) => percent(sum.timely, sum.found),
  "Numbered lines": (sum) => sum.numbered ?? 0,
  "Under their command": (sum) => percent(sum.owned ?? 0, sum.numbered),
  "Owner unknown": (sum) => percent(sum.unknown ?? 0, sum.numbered),
  "Under another": (sum) => sum.misplaced ?? 0,
  "Kept twice": (sum) => sum.twice ?? 0,
};
