// <<file: secrets/disclosure.ts>> from appendices/secrets/disclosure.lit.md. Generated: do not edit.
import { MASK, type Secrets } from "./learn.js";
import { SHORTEST_SECRET } from "./strings.js";

export function disclosure(secrets: Secrets): string {
  const text = secrets.shown ? SHOWN : MASKED;
  return text.replace(/\s+/g, " ");
}

const SHOWN = "None: this report was made with --show-secrets, and may hold passwords.";

const MASKED = `Input that was taken for a password is not printed. Such input, and what
  looks like a credential in the environment, is replaced by ${MASK} wherever it appears,
  if it has at least ${SHORTEST_SECRET} characters. So is a credential of at least 8 that
  a command spells out as NAME=value or in a URL. Other secrets may remain, and the
  recording itself is not masked.`;
