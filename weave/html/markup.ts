import type { Inline, Name, Paper, Text } from "../model.js";
import { chunkId, nameText } from "../text.js";

const ENTITIES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" } as const;

/** All text reaches the page through this. */
export function escape(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character as keyof typeof ENTITIES]);
}

/** The text that some of our own markup shows. */
export function textOf(html: string): string {
  return Object.entries(ENTITIES).reduceRight(
    (text, [character, entity]) => text.replaceAll(entity, character),
    html.replace(/<[^>]*>/g, ""),
  );
}

export function nameLink(name: Name): string {
  const shown = nameText({ ...name, name: `<i>${escape(name.name)}</i>` });
  return `<a class="name" href="#${chunkId(name.number)}">${shown}</a>`;
}

export function inlineHtml(text: Text, images: Paper["images"]): string {
  const one = (inline: Inline): string => {
    if (typeof inline === "string") return escape(inline);
    switch (inline.kind) {
      case "code":
        // An option such as --force must not break at its hyphens.
        return `<code${/^\S{1,24}$/.test(inline.text) ? ' class="word"' : ""}>${escape(inline.text)}</code>`;
      case "identifier":
        return `<a class="id" href="#${inline.id}">${escape(inline.text)}</a>`;
      case "name":
        return nameLink(inline);
      case "break":
        return "<br>";
      case "page":
        return "";
      case "link":
        return `<a href="#${escape(inline.to)}">${all(inline.content)}</a>`;
      case "url":
        return `<a href="${escape(inline.url)}" rel="noreferrer">${all(inline.content)}</a>`;
      case "picture": {
        // As an image, an SVG file can neither run a script nor load anything.
        const image = images.get(inline.path);
        const data = `data:${image?.type};base64,${image?.bytes.toString("base64")}`;
        return `<img src="${data}" alt="${escape(inline.alt)}">`;
      }
      default:
        return `<${inline.kind}>${all(inline.content)}</${inline.kind}>`;
    }
  };
  const all = (content: Text): string => content.map(one).join("");
  return all(text);
}
