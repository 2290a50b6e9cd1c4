// <<file: teseq/parameters.ts>> from appendices/teseq/control-functions.lit.md. Generated: do not edit.
export type Meaning = (parameters: readonly string[]) => string[];
export type Choices = Readonly<Record<number, string | undefined>>;

export interface Explanation {
  readonly label?: string;
  readonly descriptions: readonly string[];
}

export const LARGEST = 999_999_999;

export function numberOf(parameter = ""): number {
  return Math.min(parseInt(parameter, 10) || 0, LARGEST);
}

export function eachOf(choices: Choices): Meaning {
  return (parameters) =>
    parameters.map(numberOf).map((n) => choices[n] ?? `Code ${n} is not known here.`);
}

export function oneOf(choices: Choices): Meaning {
  return (parameters) => eachOf(choices)(parameters.slice(0, 1));
}
