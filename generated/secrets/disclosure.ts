// <<file: secrets/disclosure.ts>> from appendices/secrets/disclosure.lit.md. Generated: do not edit.
import type { Secrets } from "./learn.js";
import { MASK } from "./mask.js";

export function disclosure(secrets: Secrets, document = "report"): string {
  const { shown, choices: { mask, unmask } } = secrets;
  const strings = ({ length }: readonly string[]): string =>
    length === 1 ? "1 string" : `${length} strings`;
  const sentences = [
    shown
      ? `None: this ${document} was made with --show-secrets, and may hold passwords.`
      : MASKED,
    mask?.length && `The examiner chose ${strings(mask)} to be masked, with --mask.`,
    unmask?.length && `The examiner chose ${strings(unmask)} to be shown, with --unmask.`,
  ];
  return sentences.filter(Boolean).join(" ").replace(/\s+/g, " ");
}

const MASKED = `Input that was taken for a password is not printed. Such input, credentials
  in the environment or in a command, authorization headers, private keys and well-known
  kinds of token are replaced by ${MASK} wherever they appear. A short or common value, the
  user's or host's name, and a value that its session had shown before, are masked only
  where they were entered as a secret. Bytes under a weaker seal never decide what is
  masked, nor do those under another key, unless both keys are allowed signers. Other
  secrets may remain, and the recording itself is not masked.`;
