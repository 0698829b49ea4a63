import { Refusal } from "../../../errors.js";
import type { CallShape } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { functionShape } from "../../analysis/functions.js";
import type { Unit } from "../../analysis/unit.js";
import { containerOf, refusalAt } from "../../outcome.js";
import { isOnlyCandidate } from "../../references/doubts.js";
import { lineageOf, memberDeclaredBy, nameOfType, ownerOf } from "../../references/hierarchy.js";
import { bindingsIn } from "../../references/meaning.js";
import { callNamedBy } from "../../references/paths.js";
import { findReferences, type Reading, type References, refersTo } from "../../references/references.js";
import { languageOf } from "../languages.js";
import { type Callee, calleeOf, definitionsNamed, nameOf } from "./callee.js";

/** Where a function is used. */
interface Uses {
  /** Those in its own file that surely call it: in source order, outer before inner. */
  readonly calls: readonly CallShape[];
  /** All that else is or may be a use. `why` follows the function's name in a sentence. */
  readonly others: readonly { readonly node: CodeNode; readonly why: string }[];
  readonly references: References;
}

/** The function that a request means. Of namesakes, that is the one called on line `only`, or the one in no class. */
export function chooseCallee(unit: Unit, qualifiedName: string, only: number | undefined): Callee {
  const [name = "", owner] = qualifiedName.replaceAll("::", ".").split(".").reverse();
  const named = definitionsNamed(unit, name).filter((node) => owner === undefined || ownerName(node) === owner);
  const where = { path: unit.file.path };
  if (!named[0]) {
    const remedy = "Check the name, and that `--file` is the file that defines it.";
    throw new Refusal(`No function called \`${qualifiedName}\` was found in this file.`, { where, remedy });
  }
  const implemented = named.filter((definition) => functionShape(definition).body).map(calleeOf);
  const isMeant = (callee: Callee): boolean =>
    only === undefined
      ? !callee.isMethod && usesOf(callee).calls.length > 0
      : usesOf(callee).calls.some((call) => call.name?.line === only);
  const [chosen, rival] = implemented.length > 1 ? implemented.filter(isMeant) : [implemented[0] ?? calleeOf(named[0])];
  if (chosen && !rival) return chosen;

  for (const callee of implemented) checkNotOverridden(callee);
  const lines = implemented.map(({ nameNode }) => nameNode.line).join(", ");
  throw new Refusal(`More than one function is called \`${name}\`, on lines ${lines}.`, {
    where,
    remedy: `Name it as \`Class.${name}\`, or give the line of a call that can mean only one with \`--only\`.`,
  });
}

export function ownerName(definition: CodeNode): string | undefined {
  const member = memberDeclaredBy(nameOf(definition));
  return member ? nameOfType(ownerOf(member)) : containerOf(definition);
}

const known = new WeakMap<CodeNode, Uses>();

export function usesOf(callee: Callee): Uses {
  const uses = known.get(callee.definition) ?? findUses(callee);
  known.set(callee.definition, uses);
  return uses;
}

function findUses({ binding, nameNode }: Callee): Uses {
  const references = findReferences([binding]);
  const { certain, doubtful, family } = references;
  const isUse = (reading: Reading): boolean =>
    refersTo(reading, [binding]) && !family.some(({ node }) => node === reading.token);
  const hasNoRival = doubtful.length > 0 && family.length === 1 && isOnlyCandidate(references);
  const calls: CallShape[] = [];
  const others: Uses["others"][number][] = [];
  for (const reading of [...certain.filter(isUse), ...doubtful]) {
    const { token: node } = reading;
    const call = plainCallNamedBy(node);
    const isSure = doubtful.includes(reading) ? hasNoRival : bindingsIn(reading.meaning).length === 1;
    if (!isSure) others.push({ node, why: "may or may not be what is meant here" });
    else if (node.unit !== nameNode.unit) others.push({ node, why: "is used here, in another file" });
    else if (call) calls.push(call);
    else others.push({ node, why: "is used here other than in a plain call" });
  }
  calls.sort((a, b) => a.node.start - b.node.start || b.node.end - a.node.end);
  return { calls, others, references };
}

function plainCallNamedBy(name: CodeNode): CallShape | undefined {
  const call = name.closest("opaque") ? undefined : callNamedBy(name);
  return call?.node.is("construction", "macro", "assignment.target") ? undefined : call;
}

/** Refuses a method that is not the only one that its calls may run. */
export function checkNotOverridden(callee: Callee): void {
  const { name, nameNode, binding, shape } = callee;
  if (!callee.isMethod || !languageOf(nameNode).isOverridable?.(callee)) return;
  if (shape.owner?.is("interface"))
    throw refusalAt(nameNode, `\`${name}\` is a default, which any implementation may override.`);
  const bases = lineageOf(ownerOf(binding)).slice(1);
  const override = usesOf(callee).references.family.find(
    (other) => other.node !== nameNode && !bases.includes(ownerOf(other)) && !ownerOf(other).is("interface"),
  );
  const { certain, doubtful, others } = usesOf(callee).references;
  const isRedefinition = ({ token }: Reading): boolean =>
    token !== nameNode && languageOf(token).redefines?.(token) === true;
  const rival = override?.node ?? [...certain, ...doubtful, ...others].find(isRedefinition)?.token;
  if (rival) throw refusalAt(rival, `\`${name}\` is overridden here, so a call may run either one.`);
}
