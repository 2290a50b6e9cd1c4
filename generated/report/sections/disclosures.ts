// <<file: report/sections/disclosures.ts>> from appendices/report/sections/disclosures.lit.md. Generated: do not edit.
import { disclosure } from "../../secrets/disclosure.js";
import type { ReportBlock, Fact } from "../document.js";
import type { ReportRequest } from "../request.js";
import type { ReportContents } from "./contents.js";
import { LONGEST_LINE, MOST_NOTABLE } from "./output.js";
import { LONGEST_VALUE, oneLine } from "./words.js";

export function* disclosures(
  contents: ReportContents, request: ReportRequest,
): Generator<ReportBlock> {
  const { tool } = request;
  const rules =
    [...howToRead(contents), ...whatIsLeftOut(contents, request), ...howShown(contents)];
  const facts: Fact[] = rules.map(([label, text]) => ({ label, value: oneLine(text) }));
  facts.push(
    { label: "Report made by", value: `forscript ${tool.version}` },
    { label: "Its digest", value: tool.digest, exact: true },
  );
  yield { type: "facts", facts };
}

type Disclosures = [label: string, text: string][];

// <<Disclosures on how to read the entries>>
const howToRead = (contents: ReportContents): Disclosures => [
  ["Quotation", `In part 4, text that has a vertical bar on its left is quoted from the
    recording, and is no statement of this report. Any program can print anything. A prompt
    that a program imitates makes no entry.`],
  ["Basis", `How the text of an entry is known. Screen: read from the screen when the line
    was submitted. Keys: worked out from the keys pressed. Hook: reported by the shell.
    Argv: given to the recorder when it started. A question mark means that the text is not
    certain, and the entry says why. ${contents.where("uncertain")}`],
  ["Times", `An entry's time is that at which its line was submitted, by the recorded
    machine's clock, which nothing here proves right. Local times use the offset at the
    start of the session.`],
  ["Attribution", `Output stands under the entry after which it was written. A program in
    the background, or one that was started earlier, may have written it.`],
];

// <<Disclosures on what is masked and left out>>
const whatIsLeftOut = (
  contents: ReportContents, { lines, secrets, session }: ReportRequest,
): Disclosures => [
  ["Masking", `${disclosure(secrets)} ${secrets.shown ? "" : contents.where("masked")}`],
  ["Shortening", lines === Infinity ? `None in part 4: this report was made with --full.
    Elsewhere, […] marks where a long text is cut.` : `Output of more than ${lines} lines
    (${10 * lines} in a session without entries) keeps its start and its end, and about
    ${MOST_NOTABLE} rows of any marked text and screens between them. A line is cut after
    ${LONGEST_LINE} characters. Each such output says so, and gives the size and SHA-256 of
    the whole. ${contents.where("shortened")} The option --full keeps all output. Elsewhere,
    […] marks a cut: in a table, in the margin, or in a value of over ${LONGEST_VALUE}
    characters.`],
  ["Sessions", !session ? "All sessions are reported." : `Only session ${session} is
    reported. The digest and the verdict are those of the whole file.`],
  ["Limits", `Where a recording asks more of the terminal than a fixed limit allows, a
    remark at that place names the limit. ${contents.where("limited")} Part 2 lists at most
    20 findings of a kind, and 1,000 clock steps of a session.`],
];

// <<Disclosures on how output is shown>>
const howShown = (contents: ReportContents): Disclosures => [
  ["Output", `Output is printed as an emulated terminal showed it, with wrapped lines
    joined, and without blank space at its end. Text that was cleared from the screen is
    kept. Control sequences, window titles and images are not printed. Colours, where the
    report has them, are adjusted to be legible.`],
  ["Typing", `An entry is the line as it finally stood, without the corrections made on the
    way. Its echo is taken out of the output before it, with any prompt that has appeared
    before or only asks for a further line. Empty lines, and keys pressed in full-screen
    programs, are not listed.`],
  ["Concealed text", `Text that was written invisibly, or in the colour of its background,
    is printed in a marked row below the line as it appeared.
    ${contents.where("concealed")}`],
  ["Overwritten text", `Text that was erased or overwritten is printed in a marked row above
    the line that replaced it. What looks like a counter, a progress bar or the user's own
    editing is not. ${contents.where("overwritten")}`],
  ["Screens", `Of a full-screen program, such as an editor, the last screen is printed.
    Earlier ones are in the recording. ${contents.where("screen")}`],
  ["Characters", `A control character or an invalid byte is printed as \\x and its number.
    An invisible character, and in the PDF one that the fonts lack, is printed as its code
    point, such as <U+200B>. Letters are kept in the order recorded.`],
];
