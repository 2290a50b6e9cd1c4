// <<file: timeline/echo-line.ts>> from appendices/timeline/echo.lit.md. Generated: do not edit.
import type { Shown } from "../text/shown.js";
import type { Entry } from "../finder/entry.js";
import { endsLikePrompt, isContinuationPrompt } from "../finder/prompts.js";
import { replaceRanges } from "../secrets/mask.js";
import { mayShare } from "./owners.js";
import type { OutputPart } from "./parts.js";

export function takeOutEcho(before: readonly OutputPart[], entry: Entry): void {
  if (entry.text === undefined || entry.kind === "secret" || entry.basis === "argv") return;
  const typed = entry.text.split("\n").map((line) => line.trim());
  const mayEcho = ({ item }: OutputPart): boolean =>
    item.kind !== "erased" && !(item.kind === "line" && item.decoration) &&
    mayShare(item.pane, entry.pane);
  const lines = before.filter(mayEcho).slice(-typed.length);
  const places = lines.map(({ item }, at) => echoIn(item, typed[at] ?? "", entry));
  if (lines.length < typed.length || places.includes(-1)) return;
  lines.forEach((part, at) => {
    const [{ item }, from = 0, size = 0] = [part, places[at], typed[at]?.length];
    if (item.kind !== "line") return;
    // <<Take the echo out of one line>>
    const rest = item.text.slice(from + size).replace(/^\^C/, "");
    const prompt = item.text.slice(0, from).trimEnd();
    const asksForMore = at > 0 && isContinuationPrompt(prompt);
    let start = from;
    if (rest === "") start = asksForMore ? 0 : prompt.length;
    const end = item.text.length - rest.length;
    const left = replaceRanges(item, [[start, end]], rest && " ".repeat(end - start));
    const echo = { item, before: from, after: rest.length };
    Object.assign(part, { item: { ...item, ...left }, prompt: true, echo });
  });
}

// <<Find the echo in one line>>
function echoIn(item: Shown, typed: string, { status, basis }: Entry): number {
  if (item.kind !== "line" || item.spans.some(({ style }) => style.concealed)) return -1;
  const { text, first, last } = item;
  const at = text.lastIndexOf(typed);
  if (at < 0) return -1;
  const [left, right] = [
    text.slice(Math.max(0, at - 2), at), text.slice(at + typed.length),
  ];
  const ends =
    right === "" || right.startsWith("   ") || (status === "cancelled" && right === "^C");
  const prompted =
    basis !== "keys" && endsLikePrompt(left) && first.entry === last.entry;
  return ends && (item.typed ? !/[\p{L}\p{N}]$/u.test(left) : prompted) ? at : -1;
}
