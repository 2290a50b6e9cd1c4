import { randomBytes } from "./random.js";

const NUMBERS = "0 -1 1e309 0.0000001 65535 65536 2147483648 4294967296 99999999999999999999 NaN";
const TOKENS = [
  ...'\x0e \x0f \x10 \x0e\x0e \0 \r \n \b \t \x7f \x03 \\ " [ ] { } , ; null \xff\xfe \xe2\x80\xae'.split(
    " ",
  ),
  ..."[ ] P c ( #8 7 8 M [200~ [?1049h [?2004h [2J [3J [?6h [4h [?7l [8m [r ]0; [42;"
    .split(" ")
    .map((s) => `\x1b${s}`),
  ...[..."@ABCDEFGHIJKLMPSTXZbdr"].map((final) => `\x1b[999999999${final}`),
];

/** `bytes` with one to eight random changes. */
export function mutate(bytes, random) {
  const pick = (items) => items[random(items.length)];
  let text = bytes.toString("latin1");
  for (let count = 1 + random(1 + random(8)); count > 0; count--) {
    const at = random(text.length + 1);
    const [before, after] = [text.slice(0, at), text.slice(at)];
    const span = 1 + random(pick([2, 16, 400]));
    const noise = (size) => randomBytes(random, size).toString("latin1");
    text = pick([
      () => before + noise(1) + after.slice(1),
      () => before + noise(span) + after,
      () => before + after.slice(span),
      () => before + pick(["\xff", "\0", "\x7f"]).repeat(4) + after.slice(4),
      () => before + pick(TOKENS) + after,
      () => before + pick(TOKENS).repeat(random(2000)) + after,
      () => before + after.slice(0, span).repeat(random(100)) + after,
      () => before + after.replace(/\d+/, pick(NUMBERS.split(" "))),
      () => before + text.substr(random(text.length), span) + after,
      () => (random(4) === 0 ? before : before + noise(2) + after.slice(2)),
    ])();
  }
  return Buffer.from(text, "latin1");
}
