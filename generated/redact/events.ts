// <<file: redact/events.ts>> from appendices/redact/events.lit.md. Generated: do not edit.
import type { Event } from "../format/events.js";
import type { Secrets } from "../secrets/learn.js";
import { TracedScreen } from "./cells.js";
import { RedactionSurvey } from "./first-pass.js";
import { SessionLocator } from "./locator.js";
import { wantRedrawnLines } from "./redraws.js";
import { Preparer } from "./source.js";
import { TimeSpans } from "./spans.js";
import { standardItems, Wanted } from "./wanted.js";

/** The events are a `Preparer`'s, have been surveyed, and are read twice more. */
export function* redactEvents(
  events: Iterable<Event>, wanted: Wanted, survey: RedactionSurvey,
): Generator<Event> {
  wantRedrawnLines(events, wanted, survey.chosen);
  const [screen, spans] = [new TracedScreen(), new TimeSpans(wanted.items)];
  const ready: Event[] = [];
  let locator: SessionLocator | undefined;
  for (const event of events) {
    if (event.type === "begin") {
      let { cover, signer } = event;
      const { session } = event;
      locator = new SessionLocator(session, wanted, survey, screen, (happening, time) => {
        if (happening.type === "act" && happening.fields.act === "uncovered") {
          [cover, signer] = ["none", undefined];
        }
        ready.push({ ...happening, session, offset: 0, time, cover, signer });
      });
    }
    locator?.see(event, spans.itemOf(event));
    if (ready.length > 0) yield* ready.splice(0);
  }
}

// <<Withhold the secrets alone>>
/** `events` is read more than once. */
export function* withoutSecrets(
  events: Iterable<Event>, format: string, secrets: Secrets,
): Generator<Event> {
  function* prepared(): Generator<Event> {
    const ready: Event[] = [];
    const preparer = new Preparer(format, (event) => ready.push(event));
    for (const event of events) {
      preparer.see(event);
      yield* ready.splice(0);
    }
    preparer.finish();
    yield* ready;
  }
  const wanted = new Wanted(secrets, standardItems());
  const survey = new RedactionSurvey(wanted);
  for (const event of prepared()) survey.see(event);
  survey.finish();
  yield* redactEvents({ [Symbol.iterator]: prepared }, wanted, survey);
}
