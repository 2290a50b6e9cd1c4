// <<file: report/sections/disclosures.ts>> from appendices/report/sections/disclosures.lit.md. Generated: do not edit.
import { RULES } from "../../finder/classify/rules.js";
import { disclosure } from "../../secrets/disclosure.js";
import type { Fact, ReportBlock } from "../document.js";
import type { ReportRequest } from "../request.js";
import type { ReportContents } from "./contents.js";
import { LONGEST_LINE, MOST_EARLIER } from "./output.js";
import { MOST_PROGRAMS } from "./programs.js";
import { MOST_MARKED } from "./shortening.js";
import { LONGEST_VALUE, oneLine, sentence } from "./words.js";

type Disclosures = [label: string, text: string][];

export function* disclosures(
  contents: ReportContents, request: ReportRequest,
): Generator<ReportBlock> {
  const all =
    [...howToRead(contents), ...whatIsLeftOut(contents, request), ...howShown(contents)];
  const facts: Fact[] = all.map(([label, text]) => ({ label, value: oneLine(text) }));
  facts.push(
    { label: "Report made by", value: `forscript ${request.tool.version}` },
    { label: "Its digest", value: request.tool.digest, exact: true },
  );
  yield { type: "facts", facts };
  // <<Explain the rules that the entries cite>>
  const cited = RULES.filter(({ name }) => contents.rules.has(name));
  if (cited.length === 0) return;
  yield { type: "heading", level: 2, text: "The rules by which the entries were decided" };
  yield {
    type: "facts",
    facts: cited.map(({ name, meaning }) => ({ label: name, value: sentence(meaning) })),
  };
}

// <<Disclosures on how to read the entries>>
const howToRead = (contents: ReportContents): Disclosures => [
  ["Quotation", `In part 4, text that has a vertical bar on its left is quoted from the
    recording, and is no statement of this report. Any program can print anything, and can
    imitate a prompt.`],
  ["Seals", `A seal is a checksum of all that was recorded before it, and may be signed.
    What no seal covers, or somebody else has sealed, is set apart and marked, and has no
    effect on the rest. ${contents.where("apart")}`],
  ["Basis", `How the text of an entry is known. Screen: read from the screen when the line
    was submitted. Keys: worked out from the keys pressed. Hook: reported by the shell.
    Argv: given to the recorder when it started. A question mark means that the entry is
    not certain, and the entry says why. ${contents.where("uncertain")}`],
  ["Through", `A line may have been given through another program, to another machine or as
    another user. Known from the kernel: the operating system named that program and its
    arguments. Known from an earlier command: it is inferred from that command's text and a
    change of prompt. Names are as they were given, and nothing here confirms them.`],
  ["Times", `An entry's time is that at which its line was submitted, by the recorded
    machine's clock, which nothing here proves right. A line that was typed ahead took
    effect later, and says so. Local times use the offset at the start of the session.`],
  ["Attribution", `Output stands under the entry after which it was written, in its part of
    the screen. A program that was started earlier may have written it; where the recording
    gives a sign of that, the rows are marked with ?. ${contents.where("unowned")}`],
];

// <<Disclosures on what is masked and left out>>
const whatIsLeftOut = (
  contents: ReportContents, { lines, secrets, session }: ReportRequest,
): Disclosures => [
  ["Masking", `${disclosure(secrets)} ${secrets.shown ? "" : contents.where("masked")}`],
  ["Shortening", lines === Infinity ? `None in part 4: this report was made with --full.
    Elsewhere, […] marks where a long text is cut.` : `Output of more than ${lines} lines
    (${10 * lines} before a session's first entry) keeps its start and its end, and about
    ${MOST_MARKED} rows of any marked text and screens between them. A line is cut after
    ${LONGEST_LINE} characters, and a counter after ${MOST_EARLIER} earlier values. Each
    such output says so. ${contents.where("shortened")} The option --full keeps all output.
    Elsewhere, […] marks a cut: in a table, in the margin, or in a value of over
    ${LONGEST_VALUE} characters.`],
  ["Programs", `Only a recording made with --processes says which programs ran. An entry
    then lists up to ${MOST_PROGRAMS} that it started, unless its line says it all.
    The shell's own commands, the far side of ssh and servers that were already running are
    not seen. A longer list is cut, and says so. ${contents.where("programs")}`],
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
    way. Its echo and its prompt are taken out of the output before it. A program's question
    is printed with its answer, and a shell's prompt when it has changed.`],
  ["Other keys", `Keys that made no line, such as those pressed in an editor, are counted in
    part 2, and "forscript commands --all" lists them. Those at a shell that nothing
    explains are printed after the entry that they followed.
    ${contents.where("unexplained")}`],
  ["Concealed text", `Text that was written invisibly, or in the colour of its background,
    is printed in a marked row below the line as it appeared.
    ${contents.where("concealed")}`],
  ["Overwritten text", `Text that was erased or overwritten is printed in a marked row above
    the line that replaced it. ${contents.where("overwritten")} A counter's value that stood
    for half a second, or while a key was pressed, is labelled "earlier". What looks like a
    redrawn prompt, a menu of completions or the user's own editing is not printed.`],
  ["Screens", `Of a full-screen program, such as a pager or an editor, each line that stood
    for half a second, or while a key was pressed, is given once, and then the last screen.
    Status lines and rows of ~ are left out. ${contents.where("screen")} "forscript search"
    finds such text too, and "forscript screen" shows the screen at any moment.`],
  ["Characters", `A control character or an invalid byte is printed as \\x and its number.
    An invisible character, and in the PDF one that the fonts lack, is printed as its code
    point, such as <U+200B>. Letters are kept in the order recorded.`],
];
