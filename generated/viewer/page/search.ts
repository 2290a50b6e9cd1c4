// <<file: viewer/page/search.ts>> from appendices/viewer/page/text.lit.md. Generated: do not edit.
import { linkTo, shortTime } from "../times.js";
import { byId, element, INDEX, say, sessionAt } from "./elements.js";
import type { EntryList } from "./entries.js";
import { labelsOf } from "./text.js";
import { unpacked } from "./unpack.js";

const MOST_RESULTS = 500;

export function connectSearch(list: EntryList): void {
  const field = byId("search");
  let searches = 0;
  field.oninput = async () => {
    const [search, results] = [++searches, byId("results")];
    const escaped = field.value.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
    [byId("entries").hidden, results.hidden] = [escaped !== "", escaped === ""];
    results.replaceChildren();
    say("found", escaped && "Searching…");
    await new Promise((resolve) => setTimeout(resolve, 150));
    if (escaped === "" || search !== searches) return;
    let count = 0;
    for await (const found of resultsFor(new RegExp(escaped, "iu"), list)) {
      if (search !== searches) return;
      for (const make of found) if (++count <= MOST_RESULTS) results.append(make());
    }
    const more = count > MOST_RESULTS ? `; the first ${MOST_RESULTS} are listed` : "";
    say("found", `${count || "No"} ${count === 1 ? "result" : "results"}${more}`);
  };
}

// <<The results of a search in the page>>
async function* resultsFor(
  pattern: RegExp, { items }: EntryList,
): AsyncGenerator<(() => HTMLElement)[]> {
  yield items.flatMap(({ node, session, time }) => {
    const text = node.querySelector("code")?.textContent ?? "";
    if (!pattern.test(text)) return [];
    return () => {
      const number = node.querySelector(".number")?.textContent;
      const label = element("span", "said", `Entry ${number}`);
      const remarks = [...node.querySelectorAll(".said, .warned")];
      const copies = remarks.map((remark) => remark.cloneNode(true));
      return resultElement(session, time, "", excerpt(text, pattern), label, ...copies);
    };
  });
  for (const [at, session] of INDEX.sessions.entries()) {
    for (const reel of session.reels.filter(({ lines }) => lines > 0)) {
      const { lines } = await unpacked(reel);
      yield lines.filter(({ text }) => pattern.test(text)).map((one) => () => {
        const { text, kind, concealed } = one;
        const isHidden = kind === "overwritten" || concealed.length > 0;
        const more = `&line=${one.number}${isHidden ? "&reveal" : ""}`;
        const labels = labelsOf(one, session);
        return resultElement(at, one.time, more, excerpt(text, pattern), ...labels);
      });
    }
  }
}

// <<One result as elements>>
function excerpt(text: string, pattern: RegExp): HTMLElement {
  const { index = 0, 0: match = "" } = pattern.exec(text) ?? {};
  const [from, end] = [Math.max(0, index - 60), index + match.length];
  const before = (from > 0 ? "…" : "") + text.slice(from, index);
  const after = text.slice(end, end + 120) + (text.length > end + 120 ? "…" : "");
  return element("code", "", before, element("mark", "", match), after);
}

function resultElement(
  at: number, time: number, more: string, ...content: Node[]
): HTMLElement {
  const session = sessionAt(at);
  if (INDEX.sessions.length > 1) content.push(element("span", "said", session.name));
  const when = element("time", "", shortTime(session, time));
  const link = element("a", "", when, " ", element("span", "", ...content));
  link.href = linkTo(at, time) + more;
  return element("li", "", link);
}
