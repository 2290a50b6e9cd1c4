// <<file: report/sections/back.ts>> from appendices/report/sections/words.lit.md. Generated: do not edit.
import { basename } from "node:path";
import { MASK, SHORTEST_SECRET } from "../../secrets/learn.js";
import { withoutCredentials } from "../../format/credentials.js";
import { shellQuote } from "../../format/text.js";
import { explain } from "../../seal/explain.js";
import { type Block, type Fact, PLAIN_LOOK } from "../document.js";
import { digestCommand, fileOf, operand } from "./front.js";
import { LONGEST_LINE, MOST_NOTABLE } from "./output.js";
import type { Exhibit, Request } from "../request.js";
import type { Tally } from "./tally.js";
import { LONGEST_VALUE, quote } from "./words.js";

export function* disclosures(tally: Tally, request: Request): Generator<Block> {
  const { tool } = request;
  const rules = [...howToRead(tally), ...whatIsLeftOut(tally, request), ...howShown(tally)];
  const facts: Fact[] = rules.map(([label, text]) => ({ label, value: oneLine(text) }));
  facts.push(
    { label: "Report made by", value: `forscript ${tool.version}` },
    { label: "Its digest", value: tool.digest, exact: true },
  );
  yield { type: "facts", facts };
}

type Rules = [label: string, text: string][];
const oneLine = (text: string): string => text.replace(/\s+/g, " ");

// <<Disclosures on how to read the entries>>
const howToRead = (tally: Tally): Rules => [
  ["Quotation", `In part 4, text that has a vertical rule on its left is quoted from the
    recording, and is no statement of this report. Any program can print anything. A prompt
    that a program imitates makes no entry.`],
  ["Basis", `How the text of an entry is known. Screen: read from the screen when the line
    was submitted. Keys: worked out from the keys pressed. Hook: reported by the shell.
    Argv: given to the recorder when it started. A question mark means that the text is not
    certain, and the entry says why. ${tally.where("uncertain")}`],
  ["Times", `An entry's time is that at which its line was submitted, by the recorded
    machine's clock, which nothing here proves right. Local times use the offset at the
    start of the session.`],
  ["Attribution", `Output stands under the entry after which it was written. A program in
    the background, or one that was started earlier, may have written it.`],
];

// <<Disclosures on what is masked and left out>>
const whatIsLeftOut = (tally: Tally, { lines, secrets, session }: Request): Rules => [
  ["Masking", !secrets ? `None: this report was made with --show-secrets, and may hold
    passwords.` : `Input that was taken for a password is not printed. Such input, and what
    looks like a credential in the environment, is replaced by ${MASK} wherever it appears,
    if it has at least ${SHORTEST_SECRET} characters. So is a credential of at least 8 that
    a command spells out as NAME=value or in a URL. Other secrets may remain, and the
    recording itself is not masked. ${tally.where("masked")}`],
  ["Shortening", lines === Infinity ? `None in part 4: this report was made with --full.
    Elsewhere, […] marks where a long text is cut.` : `Output of more than ${lines} lines
    (${10 * lines} in a session without entries) keeps its start and its end, and about
    ${MOST_NOTABLE} rows of any marked text and screens between them. A line is cut after
    ${LONGEST_LINE} characters. Each such output says so, and gives the size and SHA-256 of
    the whole. ${tally.where("shortened")} The option --full keeps all output. Elsewhere,
    […] marks a cut: in a table, in the margin, or in a value of over ${LONGEST_VALUE}
    characters.`],
  ["Sessions", !session ? "All sessions are reported." : `Only session ${session} is
    reported. The digest and the verdict are those of the whole file.`],
  ["Limits", `Where a recording asks more of the terminal than a fixed limit allows, a
    remark at that place names the limit. ${tally.where("limited")} Part 2 lists at most 20
    findings of a kind, and 1,000 clock steps of a session.`],
];

// <<Disclosures on how output is shown>>
const howShown = (tally: Tally): Rules => [
  ["Output", `Output is printed as an emulated terminal showed it, with wrapped lines
    joined, and without blank space at its end. Text that was cleared from the screen is
    kept. Control sequences, window titles and images are not printed. Colours, where the
    report has them, are adjusted to be legible.`],
  ["Typing", `An entry is the line as it finally stood, without the corrections made on the
    way. Its echo is taken out of the output before it, with any prompt that has appeared
    before or only asks for a further line. Empty lines, and keys pressed in full-screen
    programs, are not listed.`],
  ["Concealed text", `Text that was written invisibly, or in the colour of its background,
    is printed in a marked row below the line as it appeared. ${tally.where("concealed")}`],
  ["Overwritten text", `Text that was erased or overwritten is printed in a marked row above
    the line that replaced it. What looks like a counter, a progress bar or the user's own
    editing is not. ${tally.where("overwritten")}`],
  ["Screens", `Of a full-screen program, such as an editor, the last screen is printed.
    Earlier ones are in the recording. ${tally.where("screen")}`],
  ["Characters", `A control character or an invalid byte is printed as \\x and its number.
    An invisible character, and in the PDF one that the font lacks, is printed as its code
    point, such as <U+200B>. Letters are kept in the order recorded.`],
];

// <<The checks>>
export function* checks(exhibits: readonly Exhibit[], request: Request): Generator<Block> {
  const { expect, signers } = request.demands;
  const demands = { expect, signers: signers && basename(signers) };
  const say = (text: string): Block => ({ type: "paragraph", text: oneLine(text) });
  for (const exhibit of exhibits) {
    const { name, verification, compressed, format } = exhibit;
    if (exhibits.length > 1) yield { type: "heading", level: 2, text: `File ${name}` };
    // <<Give the commands for one file>>
    yield say("The digest, the verdict and the contents of this report were taken from one " +
      "reading of the recording. To confirm that you hold the same bytes, run this in their " +
      "folder. It must print the SHA-256 in part 2.");
    yield { type: "script", lines: [digestCommand(exhibit)] };
    if (format !== "forscript") continue;
    const allowed = demands.signers ? ` --signers ${shellQuote(demands.signers)}` : "";
    const verify = `forscript verify ${operand(fileOf(exhibit))}${allowed} \\`;
    yield say("This repeats the verdict:");
    yield { type: "script", lines: [verify, `  --expect ${expect ?? verification.sha256}`] };
    if (compressed || verification.sessions.every(({ seals }) => seals.length === 0)) continue;
    yield say("This script checks the seals with standard tools, and nothing of forscript's:");
    yield { type: "script", lines: explain(fileOf(exhibit), verification, demands) };
  }
  yield say(`Where output was shortened, its size and digest are those of the raw bytes from
    that entry to the next, before masking. With the session, position and size given
    there, this prints the digest:`);
  const replay = "forscript replay --raw -i 0 --session SESSION FILE |";
  yield {
    type: "script", lines: [replay, "  tail -c +POSITION | head -c SIZE | sha256sum"],
  };
}

// <<The environment of each session>>
export function* environments(
  exhibits: readonly Exhibit[], request: Request,
): Generator<Block> {
  const text = "The settings with which each session's first program was started.";
  yield { type: "paragraph", text };
  for (const { name, survey } of exhibits) {
    for (const { session, environment } of survey.sessions) {
      const of = exhibits.length > 1 ? ` of ${name}` : "";
      yield { type: "heading", level: 2, text: `Session ${session}${of}` };
      if (environment.length === 0) yield { type: "remark", text: "None is recorded." };
      const masked = request.secrets ? withoutCredentials(environment, MASK) : environment;
      for (const [at, entry] of environment.entries()) {
        const withheld = /^\w{1,99}=\[withheld\]$/.test(entry);
        const text = withheld ? entry : quote(masked[at] ?? "", request);
        const rows = [{ label: "", runs: [{ text, look: PLAIN_LOOK }] }];
        yield { type: "frame", role: "output", rows };
      }
    }
  }
}

// <<The signature block>>
export function signature(heading: string, exhibits: readonly Exhibit[]): Block {
  const [only] = exhibits.length === 1 ? exhibits : [];
  const source = only
    ? `the recording with the SHA-256 ${only.verification.sha256}`
    : `the ${exhibits.length} recordings whose digests are listed in part 2`;
  const text = `This report was made from ${source}. It ends with this block.`;
  const blanks = ["Name", "Role", "Place and date", "Signature"];
  return { type: "signature", heading, text, blanks };
}
