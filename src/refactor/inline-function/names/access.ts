// A body may use what its class or its module keeps to itself.

import type { Binding } from "../../analysis/bindings.js";
import { bindingOf } from "../../analysis/bindings.js";
import { matchArguments } from "../../analysis/calls.js";
import type { CodeNode, Region } from "../../analysis/code-node.js";
import { quoted } from "../../analysis/expressions.js";
import { functionShape } from "../../analysis/functions.js";
import { refusalAt } from "../../outcome.js";
import { canonicalType, lineageOf, memberDeclaredBy, membersCalled } from "../../references/hierarchy.js";
import { bindingsIn, impliedBinding, UNSETTLED } from "../../references/meaning.js";
import { isText, mentionsIn } from "../../references/mentions.js";
import { callNamedBy } from "../../references/paths.js";
import { projectOf } from "../../references/project.js";
import { readingsOf } from "../../references/references.js";
import { withoutAliases } from "../../references/resolve.js";
import type { Site } from "../call/site.js";
import { lineOf } from "../call/site.js";
import type { Callee } from "../callee/callee.js";
import { languageOf } from "../languages.js";
import { isInOtherModule } from "../modules/imports.js";

/** Refuses code that uses a declaration which the caller may not. */
export function checkAccess(site: Site, code: Region): void {
  const { callee, node: call } = site;
  const { owner } = callee.shape;
  const { typed, receiverIsWritten } = call.unit.dialect.traits;
  const isAtHome = !isInOtherModule(site) && (receiverIsWritten || !owner || owner.contains(call));
  if (isAtHome) return;
  const { canSee } = languageOf(call);
  const isHidden = (declaration: Binding): boolean =>
    !callee.definition.contains(declaration.node) && !canSee(declaration, call) && canSee(declaration, callee.body);
  const declarationsOf = (token: CodeNode): Binding[] =>
    typed ? declarationsMeantBy(token) : ownMembersNamedBy(token, callee);
  const use = code
    .flatMap((part) => part.descendants())
    .filter((node) => node.tokens.length === 0 && !isText(node) && mayBeHidden(node, site))
    .find((token) => declarationsOf(token).some(isHidden));
  if (use) throw refusalAt(use, `${quoted(use)} is private, so the call on ${lineOf(site)} could not use it.`);
}

/** A quick answer, since finding out what a name means may take reading every file that has it. */
function mayBeHidden(token: CodeNode, site: Site): boolean {
  const binding = bindingOf(token);
  if (binding && site.callee.bindings.includes(binding)) return token.is("shorthand");
  const { typed } = token.unit.dialect.traits;
  return (
    !typed || isInOtherModule(site) || binding !== undefined || token.unit.scopes.membersNamed(token.text).length > 0
  );
}

/** All that a token may mean, with the constructors that it may call. */
function declarationsMeantBy(token: CodeNode): Binding[] {
  const { text: name, start, end } = token;
  const isCalled = callNamedBy(token) !== undefined;
  const mayBeIt = ({ kind }: Binding): boolean => (kind === "function") === isCalled;
  const meant = readingsOf([{ token, name, start, end }]).flatMap(({ meaning }) =>
    meaning === UNSETTLED ? membersCalled(projectOf(token), name).filter(mayBeIt) : bindingsIn(withoutAliases(meaning)),
  );
  return [...meant, ...meant.flatMap(({ declaration }) => constructorsCalledBy(token, declaration))];
}

function constructorsCalledBy(token: CodeNode, type: CodeNode): Binding[] {
  const call = callNamedBy(token);
  if (!call?.node.is("construction")) return [];
  return (type.part("class.body")?.children ?? [])
    .filter(
      (member) => member.is("constructor") && !member.has("static") && matchArguments(call, functionShape(member)),
    )
    .map((member) => impliedBinding(member.child("name") ?? member, "function", member, type));
}

/** Where types are not declared, a member is taken to be one of the method's own class if that has the name. */
function ownMembersNamedBy(token: CodeNode, { shape: { owner } }: Callee): Binding[] {
  if (!owner) return [];
  const isBuilt = token.is("call.callee") && token.parent?.is("construction") === true;
  if (isBuilt) return bindingOf(token)?.declaration === owner ? constructorsCalledBy(token, owner) : [];
  if (!token.is("member.name", "call.name") && !bindingOf(token)?.isMember) return [];
  return lineageOf(canonicalType(owner)).flatMap((type) =>
    mentionsIn(type.unit, token.text).flatMap(
      (mention) => (type.contains(mention.token) && memberDeclaredBy(mention.token)) || [],
    ),
  );
}
