import { lettersOf } from "../naming/words.js";
import { asLine, asProse, type Node } from "../spec/values.js";
import type { Operation } from "./operation.js";

/** A spec must describe each response, so many a description says only what the status does. */
const STOCK_PHRASE =
  /^(?:\d{3})?(?:ok|created|accepted|nocontent|default|success(?:ful)?)?(?:response|operation|request)?(?:body)?$/;

/** An operation's one line and its longer text, which does not repeat that. Those of its path stand in for either. */
export function describeOperation({ node, pathItem }: Operation): { summary?: string; description?: string } {
  const summary = asLine(node.summary ?? pathItem.summary);
  const description = asProse(node.description ?? pathItem.description);
  return summary && description && isSameSentence(summary, description) ? { summary } : { summary, description };
}

/** The description of a request body or a response, if it says anything. */
export function describeContent(holder: Node): string | undefined {
  const description = asProse(holder.description);
  return description === undefined || STOCK_PHRASE.test(lettersOf(description)) ? undefined : description;
}

function isSameSentence(first: string, second: string): boolean {
  return first.replace(/\.$/, "") === second.replace(/\.$/, "");
}
