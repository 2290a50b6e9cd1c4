import { readTranscript } from "../../generated/format/reader.ts";
import { Secrets } from "../../generated/secrets/learn.ts";
import { FirstPass } from "../../generated/timeline/first-pass.ts";
import { Store } from "../../generated/timeline/store.ts";
import { timeline } from "../../generated/timeline/timeline.ts";

/** The parts of a transcript's timeline. */
export async function partsOf(bytes) {
  const secrets = new Secrets();
  const firstPass = new FirstPass(new Store(), { secrets });
  await firstPass.read(readTranscript([bytes]), "forscript");
  return [...timeline(firstPass, { styles: false })];
}
