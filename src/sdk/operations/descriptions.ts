import { asLine, asProse, type Node } from "../spec/values.js";
import type { Operation } from "./operation.js";

/** A spec must describe each response, so many a description says only what the status does. */
const STOCK_PHRASE =
  /^(?:\d{3}\W*)?(?:ok|created|accepted|no content|default|success(?:ful)?)?\s*(?:response|operation|request)?\s*(?:body)?\W*$/i;

/** An operation's one line and its longer text, which does not repeat that. Those of its path stand in for either. */
export function describeOperation({ node, pathItem }: Operation): { summary?: string; description?: string } {
  const summary = asLine(node.summary ?? pathItem.summary);
  const description = asProse(node.description ?? pathItem.description);
  return summary && description && isSameSentence(summary, description) ? { summary } : { summary, description };
}

/** The description of a request body or a response, if it says anything. */
export function describeContent(holder: Node): string | undefined {
  const description = asProse(holder.description);
  return description === undefined || STOCK_PHRASE.test(description) ? undefined : description;
}

function isSameSentence(first: string, second: string): boolean {
  return first.replace(/\.$/, "") === second.replace(/\.$/, "");
}
