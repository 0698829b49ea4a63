import type { CallShape } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { quoted } from "../../analysis/expressions.js";
import { isStatement } from "../../analysis/functions.js";
import { refusalAt } from "../../outcome.js";
import { TypeArguments } from "../arguments/generics.js";
import { openingStatements } from "../arguments/opening.js";
import { decidePassing } from "../arguments/passing.js";
import { suppliesOf } from "../arguments/supplies.js";
import { printBody } from "../body/body.js";
import { commentsOutside } from "../body/comments.js";
import { Rewriting } from "../body/rewriting.js";
import type { Callee } from "../callee/callee.js";
import { languageOf } from "../languages.js";
import { Spellings } from "../modules/spellings.js";
import type { NewNames } from "../names/new-names.js";
import { checkVariablesAreFresh } from "../names/shared-variables.js";
import type { Replacement } from "../output/edits.js";
import { isBlankOrComment } from "../output/text.js";
import { makeRoom } from "../room/room.js";
import { whyNoAnchor } from "./anchor.js";
import { afterSaving, overtakenBy } from "./order.js";
import type { Site } from "./site.js";
import { siteOf } from "./site.js";

/** What one round does about a call. */
export interface Expansion extends Replacement {
  /** The call is still there, but is nearer to a statement of its own. */
  readonly isPreparation?: boolean;
  /** The import statements that the caller's file needs now. */
  readonly imports?: readonly string[];
}

export function expand(callee: Callee, call: CallShape, names: NewNames): Expansion {
  const expansion = expansionAt(siteOf(callee, call), names);
  const { anchor } = expansion;
  if (anchor && names.hasGivenAny) languageOf(anchor).checkCanDeclare?.(anchor);
  return expansion;
}

function expansionAt(site: Site, names: NewNames): Expansion {
  const { callee, call } = site;
  const language = languageOf(site.node);
  language.check?.(site, names);
  const given = [...(call.receiver ? [call.receiver] : []), ...call.arguments.map(({ value }) => value)];
  const { operands, obstacle } = overtakenBy(site, { given, body: [callee.body] });
  const hasRoom = site.anchor !== undefined && !obstacle && !language.staysInPlace?.(site);

  const replacement = inlinedAt(hasRoom ? site : { ...site, targets: [] }, names, hasRoom);
  const { statements, value } = replacement;
  const needsNoStatement = statements.every(isBlankOrComment);
  if (needsNoStatement && (value !== undefined || hasRoom)) return replacement;
  if (hasRoom) return afterSaving(operands, replacement, names);
  if (language.block) {
    const block = language.block(value === undefined ? statements : [...statements, value], site.node);
    const isWholeStatement = site.destination === "discard" && site.anchor !== undefined && isStatement(site.anchor);
    return isWholeStatement
      ? { ...replacement, statements: [block] }
      : { ...replacement, statements: [], value: block };
  }
  return preparationFor(site, names, obstacle);
}

function inlinedAt(site: Site, names: NewNames, hasRoom: boolean): Expansion {
  const { callee, call, node, anchor } = site;
  const language = languageOf(node);
  const spellings = new Spellings(site);
  const types = new TypeArguments(site, spellings.inSignature);
  const isCramped = !hasRoom && (!language.block || callee.statements.length === 1);
  const passings = decidePassing(site, suppliesOf(site, types), isCramped);
  checkVariablesAreFresh(site, passings);
  const rewriting = new Rewriting(site, passings, names, { types, spellings });
  const { statements: body, value } = printBody(rewriting, hasRoom);

  const replaced = value === undefined && hasRoom ? (anchor ?? node) : node;
  const evaluated = passings.flatMap(({ supply, how }) => (how === "drop" ? [] : supply.evaluated));
  const comments = commentsOutside(replaced, [...call.node.parts("call.block"), ...evaluated]);
  const statements = [...comments, ...openingStatements(rewriting), ...body];
  return {
    node,
    anchor,
    statements,
    imports: spellings.importsFor([...statements, value].join("\n")),
    value,
    isList: callee.resultTypes.length > 1,
    extra: language.callerEdits?.(site, names),
  };
}

function preparationFor({ callee, call, node }: Site, names: NewNames, obstacle: CodeNode | undefined): Expansion {
  names.discard();
  const replacement = makeRoom(node, names);
  if (replacement) return { ...replacement, isPreparation: true };
  const why = obstacle ? `comes after ${quoted(obstacle)}, which they could not pass` : whyNoAnchor(node);
  throw refusalAt(
    call.node,
    `\`${callee.name}\` needs statements of its own here, but this call ${why}.`,
    "Move the call into a statement of its own, or inline the other calls with `--only`.",
  );
}
