// <<file: format/moment.ts>> from appendices/replay.lit.md. Generated: do not edit.
export type Moment = { readonly elapsed: number } | { readonly clock: number };
export function parseMoment(text: string): Moment {
  if (/^(\d+:){0,2}(\d+\.?\d*|\.\d+)$/.test(text)) {
    return { elapsed: text.split(":").reduce((sum, part) => sum * 60 + Number(part), 0) * 1e9 };
  }
  const clock = Date.parse(text);
  if (Number.isNaN(clock)) throw new Error(`'${text}' is not a time`);
  return { clock };
}
