import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { COMMANDS, RECORDER } from "../../generated/cli/table.js";
import { bash, fish, zsh } from "./completions.js";
import { manual } from "./manual.js";

// The start time is stored plainly unless one of its bytes needs an escape, so it is not shown.
const MAGIC = `# magic(5) entry for forscript transcripts: file -m forscript.magic FILE
0	string	\\x0e\\x0e\\x01
>4	string	\\x0f\\x0e\\x0e\\x02	forscript transcript
!:mime	application/x-forscript
>>3	ubyte	x	\\b, format version %u
`;

export function packageVersion(): string {
  return (JSON.parse(readFileSync("package.json", "utf8")) as { version: string }).version;
}

/** Writes the manual page, the completions and the magic entry, laid out as in /usr/share. */
export function writeShare(folder: string): void {
  const files = {
    "man/man1/forscript.1": manual(RECORDER, COMMANDS, packageVersion()),
    "bash-completion/completions/forscript": bash(RECORDER, COMMANDS),
    "zsh/site-functions/_forscript": zsh(RECORDER, COMMANDS),
    "fish/vendor_completions.d/forscript.fish": fish(RECORDER, COMMANDS),
    "misc/forscript.magic": MAGIC,
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}
