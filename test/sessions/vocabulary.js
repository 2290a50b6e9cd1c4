const WORDS = `sector inode carve volume mount image hash block slack journal cluster offset
  partition bitmap header sample backup device 0x1f 2048 sda1 -v --all case_7 a.b`.split(/\s+/);
const FOREIGN = ["größe", "café", "улика", "証拠", "디스크", "naïve", "δίσκος"];

export const word = ({ random }) => random.pick(WORDS);
export const plainWord = ({ random }) => random.pick(WORDS.slice(0, 18));
export const words = (x, least = 1, most = 3) =>
  x.random.several(least, most, () => word(x)).join(" ");

/** A line that stays complete, and returns at once, however it is edited. */
export function simpleLine(x, number = x.number()) {
  const foreign = x.random.chance(0.1) ? ` ${x.random.pick(FOREIGN)}` : "";
  const length = x.random.chance(0.1) ? [12, 22] : [1, 3];
  return `echo ${number}${foreign} ${words(x, ...length)}`;
}

/** A line whose output carries its number: `rec`, the number, a dot and a count. */
export function numberedLine(x) {
  const count = x.random.pick([1, 1, 2, 3, 5, 8, 30, 60]);
  const tail = x.random.chance(0.1) && count < 8 ? ` ,${words(x, 14, 18).replace(/ /g, ",")}` : "";
  return `show ${x.number()} ${count}${tail}`;
}

const OTHER_LINES = [
  (x) => `printf '%s\\n' "${words(x)}" '${x.number()}  ${word(x)}'`,
  (x) => `printf ${x.number()}`,
  (x) => `grep -c ${x.number()} notes.txt | wc -l`,
  (x) => `md5sum evidence-0*.img; true ${x.number()}`,
  (x) => `ls missing-${x.number()} || true`,
  (x) => `nonesuch${x.number()} ${word(x)}`,
  (x) => `true   ${x.number()}    ${word(x)}`,
  (x) => `cd logs; ls; cd # ${x.number()}`,
  (x) => `printf 'Password: %s\\n' ${x.number()}`,
  (x) => `forge ${x.number()}`,
  (x) => `# note: ${words(x)} ${x.number()}`,
];

export function anyLine(x) {
  const kind = x.random.fraction();
  if (kind < (x.setUp.watched ? 0.7 : 0.25)) return numberedLine(x);
  if (kind < 0.5) return simpleLine(x);
  if (kind < 0.85) return x.random.pick(OTHER_LINES)(x);
  return x.random.pick(["ls", "pwd", "clear", "id -u", "cat notes.txt", "ls -l logs"]);
}

export const password = (x) => `Zq${x.number()}${x.random.pick(["-tr0ub", " h0rse", "_9k"])}`;
