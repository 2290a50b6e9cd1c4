// <<file: report/sections/folder.ts>> from appendices/report/sections/folder.lit.md. Generated: do not edit.
import { headline } from "../../seal/wording.js";
import type { Fact, ReportBlock } from "../document.js";
import type { ExhibitFolder } from "../request.js";
import { firstFew, toneOf } from "./verdict.js";
import { capital, clip, count } from "./words.js";

export function folderVerdict({ name, check }: ExhibitFolder): ReportBlock[] {
  if (!check) return [];
  const { word } = headline(check.judgement);
  const state = word === "incomplete" ? "not closed" : word;
  const lines = firstFew(check.lines.map((line) => clip(capital(line), 200)));
  const title = `The case folder ${clip(name, 60)}: ${state}`;
  return [{ type: "notice", tone: toneOf(check.judgement), title, lines }];
}

export function folderWarnings({ name, check, passedOver }: ExhibitFolder): string[] {
  const these = count(passedOver.length, "file", "files");
  return [
    !check && `the folder ${name} has no manifest, so a missing file would not show`,
    passedOver.length > 0 && `${these} in ${name} could not be reported: see part 2`,
  ].filter((warning) => warning !== false);
}

export function folderFacts({ name, check, passedOver }: ExhibitFolder): Fact[] {
  return [
    { label: "Folder", value: name, exact: true, note: "its entries are in order of time" },
    ...(check?.lines ?? []).map((value) => ({ label: "Case folder", value })),
    ...passedOver.map((value) => ({ label: "Not reported", value })),
  ];
}
