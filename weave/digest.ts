import { MAIN_DOCUMENT, type Manifest, type Program } from "../tangle/program.js";
import { highlight } from "./highlight.js";
import type { Block, Text } from "./model.js";
import { backHeading, code, paragraph } from "./text.js";

function shellWord(path: string): string {
  if (/^\w[\w./-]*$/.test(path)) return path;
  return `'${path.replaceAll("'", `'\\''`)}'`;
}

/** The command that gives the digest, in lines that fit the page. */
function recipe(sources: readonly string[]): string[] {
  const lines: string[] = [];
  let line = "find generated";
  for (const word of sources.map(shellWord)) {
    if (line.length + word.length > 82) {
      lines.push(`${line} \\`);
      line = " ";
    }
    line += ` ${word}`;
  }
  return [
    ...lines,
    `${line} \\`,
    "  -type f -print0 | LC_ALL=C sort -z | xargs -0 sha256sum | sha256sum",
  ];
}

const TIE: Text = [
  "The build puts this digest into the executable. ",
  code("forscript --version"),
  " prints it, and the recorder stores it in the details of each session, where ",
  code("forscript info"),
  " shows it. A transcript that states this digest claims to come from the program printed here.",
];

const NOT_COVERED = [
  "Node, the npm dependencies, the C library and the operating system, all of which the program runs on;",
  "the tangler, the weaver, the compiler and the other build tools, the tests, and this paper’s figures;",
  "a dishonest host. A program reports its own digest, so one that was changed, or that runs on a machine under someone else’s control, can report any digest. The digest says which text to review; it does not prove which code ran.",
];

/** The closing section, which ties the paper to the program. */
export function digestSection({ document }: Program, { files, digest }: Manifest): Block[] {
  const sources = document.sources.map(({ path }) => path);
  const rows = files.map(({ path, sha256 }) => [[path], [code(sha256)]]);
  return [
    backHeading("digest", "The digest of the program"),
    paragraph(
      "The table below gives the SHA-256 of each source file and each generated file. The ",
      "digest of the program is the SHA-256 of that list, as ",
      code("sha256sum"),
      " prints it, sorted by the bytes of the paths:",
    ),
    paragraph({ kind: "strong", content: [code(digest)] }),
    ...(sources[0] === MAIN_DOCUMENT ? [paragraph(...TIE)] : []),
    paragraph(
      "To compute it again, tangle the source and run this in its folder. Sources are hashed as ",
      "UTF-8, with line feeds for line ends and no byte-order mark.",
    ),
    { kind: "example", lines: highlight(recipe(sources), "sh").map((spans) => ({ spans })) },
    paragraph(
      "Every line of the generated files is printed in this paper, apart from one comment at the ",
      "top of a file that says where it came from. The digest does not cover:",
    ),
    { kind: "list", items: NOT_COVERED.map((item) => [paragraph(item)]) },
    {
      kind: "table",
      alignments: ["left", "left"],
      rows: [[["File"], ["SHA-256"]], ...rows, [["Digest of the program"], [code(digest)]]],
      small: true,
    },
  ];
}
