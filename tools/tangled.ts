import { findDrift } from "../tangle/output.js";
import { type Program, tangle } from "../tangle/program.js";

/**
 * The program, for a tool that reads generated/. A file that has drifted is left out, so that its
 * errors keep their place in generated/ and do not point to a wrong line of the source.
 */
export function tangledOnDisk(): Program {
  const program = tangle();
  const { changed } = findDrift(program);
  if (changed.length > 0) console.error("generated/ has drifted; run `npm run tangle`");
  return { ...program, files: program.files.filter((file) => !changed.includes(file)) };
}
