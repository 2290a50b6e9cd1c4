// <<file: cli/walking.ts>> from appendices/cli/walking.lit.md. Generated: do not edit.
import { lstatSync, readdirSync } from "node:fs";
import { basename } from "node:path";
import { MANIFEST } from "../cases/manifest.js";
import { SETTINGS } from "../cases/settings.js";
import { describeError, failure } from "../format/errors.js";
import { fromBytes, toBytes } from "../format/text.js";
import { openRecording } from "../formats/open.js";
import { statusOf } from "../formats/source.js";
import type { Arguments } from "./options.js";
import { read, type Reading } from "./reading.js";

export interface FoundFile {
  readonly path: string;
  /** The user named it; it was not met in a folder. */
  readonly isNamed: boolean;
  /** Unless it is a pipe or the like. */
  readonly size?: number;
  /** Why it is not to be opened. */
  readonly refusal?: Refusal;
}

export interface Refusal {
  readonly message: string;
  readonly isError: boolean;
}

// <<List the files in and below a path>>
export async function filesIn(
  path: string, args: Arguments, isNamed = true, found: FoundFile[] = [],
): Promise<FoundFile[]> {
  const status = path === "-" ? undefined : statusOf(path);
  const refuse = (message: string, isError = false): number =>
    found.push({ path, isNamed, size: 0, refusal: { message, isError } });
  if (!isNamed && !status?.isFile() && !statusOf(path, lstatSync)?.isDirectory()) {
    const what = status?.isDirectory() ? "a link to a folder" : "not a regular file";
    refuse(`${path}: ${status ? what : "a broken link, or out of reach"}; passed over`);
  } else if (!status?.isDirectory() || (await isRecording(path, args))) {
    const hasSize = status?.isFile() || status?.isDirectory();
    found.push({ path, isNamed, size: hasSize ? status?.size : undefined });
  } else {
    try {
      const names = readdirSync(toBytes(path), "buffer").sort((a, b) => a.compare(b));
      for (const name of names) {
        await filesIn(`${path.replace(/\/$/, "")}/${fromBytes(name)}`, args, false, found);
      }
    } catch (error) {
      refuse(describeError(failure(path, error)), true);
    }
  }
  return found;
}

function isRecording(folder: string, args: Arguments): Promise<boolean> {
  const from = args.text("input-format");
  return openRecording(folder, { from }).then(() => true, () => false);
}

// <<Open a file that was found>>
export async function openFound(
  { path, isNamed, refusal }: FoundFile, args: Arguments,
): Promise<Reading | Refusal> {
  try {
    return refusal ?? (await read(path, args));
  } catch (error) {
    const message = describeError(error);
    const isError = isNamed || (error as NodeJS.ErrnoException).code !== undefined;
    const brief = message.replace(/; --input-format .*/s, "");
    return { message: isError ? message : `${brief}; passed over`, isError };
  }
}

export function isCaseFile({ path, isNamed }: FoundFile): boolean {
  const name = basename(path);
  return !isNamed && (name === SETTINGS || name.startsWith(MANIFEST));
}
