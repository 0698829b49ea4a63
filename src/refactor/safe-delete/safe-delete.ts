// Before: // legacyID pads a number.          After: (nothing, if no file uses it)
//         func legacyID(n int) string { … }

import { Refusal } from "../../errors.js";
import { counted } from "../../wording.js";
import type { Report } from "../../workspace/report.js";
import type { Binding } from "../analysis/bindings.js";
import { callTaking } from "../analysis/calls.js";
import type { CodeNode } from "../analysis/code-node.js";
import { isTarget } from "../analysis/expressions.js";
import type { Unit } from "../analysis/unit.js";
import { refusalAt, reportOf } from "../outcome.js";
import { nameOfFunction } from "../references/arguments.js";
import { Doubt, isOnlyCandidate, listOf } from "../references/doubts.js";
import { examplesLeftBehind } from "../references/examples.js";
import { canonicalType, declarationsOfType, ownerOf } from "../references/hierarchy.js";
import { Project } from "../references/project.js";
import { type Reading, type References, refersTo, type Targets } from "../references/references.js";
import { checkNothingFinds, checkNothingNeedsName } from "../references/reflection/needs.js";
import { mentionsAskedFor, type Request, selectTargets, subjectOf } from "../references/target.js";
import { isEnumMember } from "../references/values.js";
import { withServerHelp } from "../servers/help.js";
import type { Surroundings } from "../servers/launch.js";
import { findReferencesWith } from "../servers/settle.js";
import { checkCanGo } from "./obstacles.js";
import { nodesOfParameter } from "./parameters.js";
import { planRemoval, type Removal, removalOfParts } from "./removal.js";
import { stageRemoval } from "./staging.js";

export async function safeDelete({ workspace, host }: Surroundings, request: Request): Promise<Report> {
  const unit = await Project.open(workspace, request.file);
  const targets = selectTargets(unit, request);
  const [target] = targets;
  if (target.node.unit !== unit) {
    throw refusalAt(target.node, `\`${target.name}\` is declared here, not in ${unit.file.path}, which uses it.`);
  }
  checkIsNoConstructor(unit, request);
  const { lsp } = request;
  const help = { workspace, host, lsp, language: unit.file.language, lifts: Doubt };
  const removals = await withServerHelp(help, async (server) => {
    const references = await findReferencesWith(server, targets, lsp);
    return target.kind === "parameter" ? parameterRemovals(target, references) : removalsOf(targets, references);
  });
  const inExamples = examplesLeftBehind(target);
  const warnings = [...(await stageRemoval(workspace, removals)), ...inExamples];
  const subject = subjectOf(target);
  const from = subject.container ? ` from \`${subject.container}\`` : "";
  return reportOf({
    summary: `Removed the unused ${subject.kind} \`${target.name}\`${from}.`,
    changes: [{ action: "removed", ...subject }],
    warnings,
  });
}

/** A constructor has the name of its class, which is not what a line that holds only the former asks to delete. */
function checkIsNoConstructor(unit: Unit, request: Request): void {
  const tokens = mentionsAskedFor(unit, request).map(({ token }) => token);
  const name = tokens.find((token) => token.parent?.is("constructor") && token.field === "name");
  if (!name || tokens.some((token) => token.is("class.name"))) return;
  throw refusalAt(name, "A constructor cannot be deleted safely: it runs without being named.");
}

function parameterRemovals(parameter: Binding, references: References): Removal[] {
  const inBody = references.certain.filter(({ token }) => token !== parameter.node && !token.is("argument.name"));
  const ownName = nameOfFunction(parameter.scope)?.text;
  const isInRecursion = ({ token }: Reading): boolean =>
    ownName !== undefined && callTaking(token)?.call.name?.text === ownName;
  // A plain use is a better reason to give than what may stand in the way of changing the calls.
  if (!inBody.every(isInRecursion)) throw stillUsed(parameter, inBody);
  const parts = nodesOfParameter(parameter);
  const uses = references.certain.filter(({ token }) => !parts.some((part) => token.pathTo().includes(part)));
  if (uses.length > 0) throw stillUsed(parameter, uses);
  checkNothingFinds(references);
  return removalOfParts(parts);
}

function removalsOf(targets: Targets, references: References): Removal[] {
  const [target] = targets;
  const doomed = doomedWith(targets, references);
  const declarations = [...new Set([...doomed.flatMap(declarationsOf), ...methodsReceiving(references)])];
  checkUnused(target, references, doomed, declarations);
  // A field shows when its object is printed. Anything else must be used to be shown.
  if (target.isMember && target.kind === "field" && !isEnumMember(target)) checkNothingNeedsName(references);
  else checkNothingFinds(references);
  for (const binding of doomed) checkCanGo(binding);
  return planRemoval(declarations);
}

/** A getter goes with its setter. An override or another overload is a thing of its own. */
function doomedWith(targets: Targets, { family }: References): Binding[] {
  const [target] = targets;
  const hasOverloads = target.node.unit.dialect.traits.typed;
  return family.filter((other) => targets.includes(other) || (!hasOverloads && areOfOneType(target, other)));
}

function areOfOneType(a: Binding, b: Binding): boolean {
  return a.isMember && b.isMember && ownerOf(a) === ownerOf(b);
}

function declarationsOf({ declaration, isMember, occurrences, node }: Binding): CodeNode[] {
  if (declaration.is("class")) return declarationsOfType(canonicalType(declaration));
  if (isMember) return [declaration];
  // Overload signatures, and later assignments that nothing reads.
  const writers = occurrences.flatMap(({ writer, reads }) => (writer && !reads ? [writer] : []));
  return [
    declaration,
    ...writers.filter((writer) => writer.is("function") || node.unit.dialect.traits.declaresByAssignment),
  ];
}

/** A Go type goes with its methods. Those that name an alias are the methods of another type, and stay. */
function methodsReceiving({ certain, family }: References): CodeNode[] {
  if (family.some(({ declaration }) => declaration.part("class.alias"))) return [];
  const types = certain.filter(({ token }) => token.closest("type") && token.enclosing("function.receiver"));
  return types.flatMap(({ token }) => token.enclosing("function") ?? []);
}

function checkUnused(
  target: Binding,
  references: References,
  doomed: readonly Binding[],
  declarations: readonly CodeNode[],
): void {
  const staysBehind = ({ token }: Reading): boolean =>
    !doomed.some(({ node }) => node === token) && !declarations.some((declaration) => goesWith(declaration, token));
  const isOverload = (other: Binding): boolean => !doomed.includes(other) && areOfOneType(target, other);
  const needed = references.family.filter((other) => !isOverload(other));
  const uses = references.certain.filter((reading) => refersTo(reading, needed) && staysBehind(reading));
  if (uses.length > 0) throw stillUsed(target, uses);
  const doubtful = references.doubtful.filter(staysBehind);
  if (doubtful.length === 0) return;
  throw isOnlyCandidate(references) ? stillUsed(target, doubtful) : new Doubt(doubtful, "Declare the types there.");
}

function stillUsed({ name, node }: Binding, uses: readonly Reading[]): Refusal {
  const places = new Set(uses.map(({ token }) => token)).size;
  return new Refusal(`\`${name}\` is still used in ${counted(places, "place")}:\n${listOf(uses)}`, {
    where: node.location,
    remedy: "Remove those uses first.",
  });
}

/** A function may call itself. A value that reads its own variable may have to stay, for its side effects. */
function goesWith(declaration: CodeNode, token: CodeNode): boolean {
  if (declaration.unit !== token.unit || !declaration.contains(token)) return false;
  const isInFunction = token.pathTo(declaration).some((node) => node.is("function"));
  return declaration.is("function", "class") || isInFunction || isTarget(token);
}
