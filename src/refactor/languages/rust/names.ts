import type { TextEdit } from "../../../syntax/text-edit.js";
import { type Binding, bindingOf, isVariable } from "../../analysis/bindings.js";
import { callShape } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { startsWithCapital } from "../../analysis/names.js";
import { nameTaken } from "../../outcome.js";
import { hasAnnotation } from "../../references/annotations.js";
import { canonicalType, ownerOf, typesNamedBy } from "../../references/hierarchy.js";
import { holdersOf } from "../../references/holders.js";
import {
  bindingsIn,
  impliedBinding,
  type Meaning,
  type Settled,
  typed,
  UNSETTLED,
  type Value,
} from "../../references/meaning.js";
import { memberIn, memberOf } from "../../references/members.js";
import { callNamedBy, lastNameOf, qualifierOf } from "../../references/paths.js";
import { projectOf } from "../../references/project.js";
import { lookUp, meaningOf, withoutAliases } from "../../references/resolve.js";
import type { NameRules } from "../../references/rules.js";
import { valuesOf } from "../../references/values.js";
import { wordsOf } from "../../references/words.js";
import { spellOutWithColon } from "../shorthand.js";
import { doctestsIn } from "./doctests.js";
import { isInMacroRule, isMacro, macrosCalled, meaningAsMacro } from "./macro-names.js";
import { FORMAT_CAPTURE, placeholdersOf } from "./macros.js";
import { filesMovedWith, whyModuleIsFixed } from "./module-files.js";
import { meaningOfSteps, moduleAround, modulesOfKeyword, rustModules, stepsTo } from "./modules.js";

const QUOTING_MACROS = ["stringify", "dbg"];
const ITEM_HEADER = /\b(fn|const|type)\s+$/;
const NAMING_DERIVES = ["Serialize", "Deserialize", "Parser", "Args", "Subcommand", "ValueEnum", "FromRow"];

export const rustNames: NameRules = {
  examplesIn: doctestsIn,
  meaningOf(token): Meaning | undefined {
    const { parent, field } = token;
    if (token.enclosing("annotation") || parent?.type === "lifetime" || parent?.is("label")) return [];
    const macro = meaningAsMacro(token);
    if (macro) return macro;
    if (token.pathTo().some(({ type }) => type === "use_declaration")) {
      return field === "alias" ? undefined : meaningOfSteps(stepsTo(token));
    }
    if (parent?.is("opaque")) {
      return isQualifiedToken(token) ? (meaningAfterDot(token) ?? meaningOfBarePath(token)) : undefined;
    }
    // `Iterator<Item = u8>`
    const bound =
      parent?.type === "type_binding" && field === "name" ? parent.parent?.parent?.child("type") : undefined;
    if (bound) return memberIn(meaningOf(lastNameOf(bound) ?? bound), token.text, token);
    const isKey =
      (parent?.type === "field_initializer" || parent?.type === "field_pattern") && token.type === "field_identifier";
    if (isKey) return fieldNamedBy(token);
    // A module does not see the names of the one round it.
    const binding = qualifierOf(token) ? undefined : bindingOf(token);
    const isOutside = binding && !moduleAround(token).contains(binding.scope);
    return isOutside ? rustModules.undeclared(token.text, token) : undefined;
  },
  meaningAsKey: (token) => (token.is("shorthand") ? fieldNamedBy(token) : undefined),
  spellOut(token, key, value): TextEdit {
    // The `ref mut` of a pattern goes with the variable.
    const { start } = token.parent?.type === "field_pattern" ? token.parent : token;
    return { ...spellOutWithColon(token, key, token.unit.file.text.slice(start, token.start) + value), start };
  },
  valuesOf(node): Settled<Value> | undefined {
    const isInPath = node.field === "path" && node.tokens.length === 0;
    const modules = isInPath ? modulesOfKeyword(node.text, moduleAround(node)) : undefined;
    if (modules) return modules === UNSETTLED ? modules : modules.filter((entity) => entity.kind === "module");
    const type = node.enclosing("class");
    if (node.text === "Self" && type) return [{ kind: "instance", type: canonicalType(type) }];
    if (node.type === "struct_expression") return valuesOf(node.child("name") ?? node);
    if (node.type === "bracketed_type") return node.children.map((inner) => typed(inner.child("alias") ?? inner));
    const { name, receiver } = node.is("call") ? callShape(node) : {};
    return receiver && (name?.text === "clone" || name?.text === "default") ? valuesOf(receiver) : undefined;
  },
  impliedMember(token): Binding | undefined {
    const { parent } = token;
    if (token.field !== "name" || !parent || !["enum_variant", "associated_type"].includes(parent.type)) {
      return undefined;
    }
    return impliedBinding(
      token,
      parent.type === "enum_variant" ? "constant" : "type",
      parent,
      token.enclosing("class"),
    );
  },
  basesOf: (declaration) => [...declaration.parts("class.base"), ...(declaration.child("bounds")?.children ?? [])],
  // An `impl` may know its type under an alias.
  unitsAddingTo: (type, name) => projectOf(type).search(name, { fits: ({ before }) => ITEM_HEADER.test(before) }),
  isExtension: (member) => ownerOf(member).part("class.extended") !== undefined,
  canName({ token }, { kind }): boolean {
    const isAmongCallsTokens = token.parent?.is("opaque") && followsDot(token) && !isInMacroRule(token);
    if (isAmongCallsTokens) return isFollowedByArguments(token) === (kind === "function");
    if (token.parent?.is("opaque")) return true;
    const isField = token.is("shorthand") || (token.type === "field_identifier" && !callNamedBy(token));
    return isField === (kind === "field");
  },
  sortOf: ({ kind }) => (kind === "field" ? "field" : "item"),
  isPrivate: () => false,
  mayOverride: ({ scope, declaration }, base) =>
    scope.part("class.base") === base && declaration.type !== "const_parameter",
  whyFixed(binding): string | undefined {
    const { name, node, scope, declaration, kind, isMember } = binding;
    if (node.is("module")) return whyModuleIsFixed(binding);
    if (isMacro(binding) && wordsOf(node, "builtIns").has(`${name}!`)) return "the standard library has such a macro";
    if (name === "main" && kind === "function" && !scope.parent) return "the program starts there";
    if (hasAnnotation(declaration, "no_mangle") || declaration.parent?.parent?.type === "foreign_mod_item") {
      return "the linker knows it by name";
    }
    const trait = scope.part("class.base");
    if (isMember && trait && declaration.type !== "const_parameter" && typesNamedBy(trait).length === 0) {
      return `the trait \`${trait.text}\` asks for it`;
    }
    const derive =
      isMember &&
      !scope.is("interface") &&
      kind !== "function" &&
      NAMING_DERIVES.find((word) => hasAnnotation(scope, word));
    return derive && !hasAnnotation(declaration, "rename") ? `\`${derive}\` puts it into data` : undefined;
  },
  whyStandIn: ({ name, node, declaration, isMember }) =>
    !isMember && wordsOf(node, "builtIns").has(name) && declaration.pathTo().some((item) => hasAnnotation(item, "cfg"))
      ? "is left out of some builds, where its name means that of the prelude"
      : undefined,
  canBeShown: ({ kind, declaration, scope }) =>
    kind !== "function" && hasAnnotation(declaration.is("class") ? declaration : scope, "Debug"),
  reveals(value): boolean {
    const list = value.type === FORMAT_CAPTURE ? value.parent?.parent : value.parent;
    const isDebug = (format: CodeNode): boolean =>
      format.is("fixed") && placeholdersOf(format).some(({ style }) => style.includes("?"));
    return list?.parent?.is("macro") === true && !list.parent.is("assertion") && list.children.some(isDebug);
  },
  checkNewName(binding, name, uses): void {
    if (binding.isMember) return;
    const [macro] = isMacro(binding) ? macrosCalled(projectOf(binding.node), name) : [];
    if (macro) throw nameTaken(macro.node, name);
    const rival = declaresInPattern(binding) ? matchedInPattern(binding, name) : patternCapturedBy(binding, name, uses);
    if (rival) throw nameTaken(rival, name, "here: a pattern would match it, and not declare a variable");
  },
  filesMovedWith,
  quotes: (token) => token.pathTo().some(isQuotingMacro),
};

function followsDot({ start, unit }: CodeNode): boolean {
  return unit.file.text.endsWith(".", start) && !unit.file.text.endsWith("..", start);
}

function isFollowedByArguments({ end, unit }: CodeNode): boolean {
  return ["(", "::<"].some((opening) => unit.file.text.startsWith(opening, end));
}

function isQuotingMacro(node: CodeNode): boolean {
  return node.is("macro") && QUOTING_MACROS.some((name) => node.text.startsWith(`${name}!`));
}

function declaresInPattern(binding: Binding): boolean {
  return isVariable(binding) && !binding.declaration.is("hoisted");
}

/** A constant, a static, a unit struct or a variant cannot be hidden by a variable. */
function isMatchable(binding: Binding): boolean {
  return binding.kind === "constant" || binding.kind === "class" || binding.declaration.type === "static_item";
}

/** A name with a capital, as `None`, may come from the prelude or from a library. */
function matchedInPattern({ node }: Binding, name: string): CodeNode | undefined {
  if (startsWithCapital(name)) return node;
  return bindingsIn(withoutAliases(lookUp(name, node, "value"))).find(isMatchable)?.node;
}

function patternCapturedBy(binding: Binding, name: string, uses: readonly CodeNode[]): CodeNode | undefined {
  if (!isMatchable(binding)) return undefined;
  const importers = projectOf(binding.node)
    .mentioning(name)
    .filter((unit) => unit.file.text.includes("::*"));
  const units = new Set([...uses.map(({ unit }) => unit), ...importers]);
  return [...units]
    .flatMap(({ scopes }) => scopes.bindings)
    .find((other) => other.name === name && declaresInPattern(other))?.node;
}

/** In a macro's bare tokens, `order.total` and `total: 3` need not mean the variable. */
function isQualifiedToken({ start, end, unit: { file } }: CodeNode): boolean {
  const before = file.text.slice(Math.max(0, start - 80), start).trimEnd();
  const after = file.text.slice(end, end + 80).trimStart();
  const isKey =
    (after.startsWith(":") && !after.startsWith("::")) ||
    (after.startsWith("=") && !["==", "=>"].includes(after.slice(0, 2)));
  return isKey || before.endsWith("::") || (before.endsWith(".") && !before.endsWith(".."));
}

/** The `total` of `order.total` among the bare tokens of a call, where `order` is a variable or a field of one. */
function meaningAfterDot(token: CodeNode): Meaning | undefined {
  const tokens = token.parent?.tokens ?? [];
  const position = tokens.indexOf(token);
  const [dot, object] = [tokens[position - 1], tokens[position - 2]];
  if (dot?.text !== "." || !object || isInMacroRule(token)) return undefined;
  const isKnown = object.is("self") || (object.is("name") && bindingsIn(meaningOf(object)).length > 0);
  return isKnown ? memberOf(holdersOf(object), token.text, token) : undefined;
}

/** A path among a macro's bare tokens is known if it starts at the crate, as `$crate::tax::rate` does. */
function meaningOfBarePath(token: CodeNode): Meaning {
  const before = token.parent?.tokens.filter(({ end }) => end <= token.start) ?? [];
  const steps = [token];
  while (before.pop()?.text === "::") {
    const step = before.pop();
    if (!step) break;
    if (!["crate", "$crate"].includes(step.text)) steps.unshift(step);
    else return steps.reduce((owner, next) => memberIn(owner, next.text, next), crateAround(token));
  }
  return UNSETTLED;
}

function crateAround(node: CodeNode): Meaning {
  return modulesOfKeyword("crate", moduleAround(node)) ?? UNSETTLED;
}

function fieldNamedBy(token: CodeNode): Meaning {
  const struct = token.pathTo().find(({ type }) => type === "struct_expression" || type === "struct_pattern");
  const name = struct?.child("name") ?? struct?.child("type");
  return name ? memberOf(holdersOf(name), token.text, token) : UNSETTLED;
}
