import type { TextEdit } from "../../../../syntax/text-edit.js";
import { bindingOf, functionAround, isVariable, occurrencesIn, ownerOf, writesOf } from "../../../analysis/bindings.js";
import { type CodeNode, ownNodes } from "../../../analysis/code-node.js";
import { isPackageConstant } from "../../../analysis/effects/state.js";
import { isLiteral, quoted } from "../../../analysis/expressions.js";
import { functionShape, statementsOf } from "../../../analysis/functions.js";
import { scopeAround } from "../../../analysis/scopes.js";
import { takesNames } from "../../../inline-function/arguments/matching.js";
import type { Supply } from "../../../inline-function/arguments/supplies.js";
import type { Site } from "../../../inline-function/call/site.js";
import { lineOf } from "../../../inline-function/call/site.js";
import { doesSomething } from "../../../inline-function/callee/callee.js";
import type { InliningLanguage } from "../../../inline-function/language.js";
import type { NewNames } from "../../../inline-function/names/new-names.js";
import { isBlankOrComment, nested } from "../../../inline-function/output/text.js";
import { refusalAt } from "../../../outcome.js";
import { isClass, isClassMethod, isInstance } from "./classes.js";
import { asLoop } from "./comprehensions.js";
import { canSee, pythonCrossing } from "./crossing.js";

export const pythonInlining: InliningLanguage = {
  nothing: "None",
  harmlessDecorators: ["staticmethod", "classmethod"],
  hasLoopElse: true,
  escape: {
    around: (_label, statements, near) => `while True:${nested([...statements, "break"], near)}`,
    leave: () => "break",
    stopsAtLoops: true,
  },
  conditional: (arms, near) =>
    arms
      .map(({ test, statements }, position) => {
        const header = test === undefined ? "else" : `${position === 0 ? "if" : "elif"} ${test}`;
        return `${header}:${nested(statements.every(isBlankOrComment) ? [...statements, "pass"] : statements, near)}`;
      })
      .join("\n"),
  ternary: (test, then, otherwise) => `${then} if ${test} else ${otherwise}`,
  packed(parameter, given, texts): string {
    if (takesNames(parameter)) return `{${given.map(({ name }, at) => `"${name}": ${texts[at]}`).join(", ")}}`;
    return `(${texts.join(", ")}${texts.length === 1 ? "," : ""})`;
  },
  passed,
  canSee,
  modules: pythonCrossing,
  isOverridable: () => true,
  asLoop,
  check(site): void {
    checkNothingIsMangled(site);
    checkKeepsNonlocals(site);
    checkSeesClassVariables(site);
    checkKeepsSuper(site);
  },
  callerEdits: declareOuterNames,
};

/** In a class, every name that starts with two underscores is spelled after that class. */
function checkNothingIsMangled(site: Site): void {
  const { body } = site.callee;
  if (body.enclosing("class") === site.node.enclosing("class")) return;
  const isMangled = ({ type, text }: CodeNode): boolean =>
    type === "identifier" && text.startsWith("__") && !text.endsWith("__");
  const name = body.descendants().find(isMangled);
  if (name) throw refusalAt(name, `${quoted(name)} is private, so the call on ${lineOf(site)} could not use it.`);
}

/** Outside any function the locals of the body become globals, which `nonlocal` cannot name. */
function checkKeepsNonlocals(site: Site): void {
  const { body, bindings } = site.callee;
  if (site.node.enclosing("function", "class")?.is("function")) return;
  const isOfBody = (name: CodeNode): boolean =>
    bindings.some((binding) => binding === bindingOf(name) && ownerOf(binding) === body.parent);
  const name = body.descendants().find((node) => node.is("nonlocal") && isOfBody(node));
  if (name) {
    throw refusalAt(name, `${quoted(name)} must belong to a function, and the call on ${lineOf(site)} is in none.`);
  }
}

/** A comprehension or a lambda in a class's body cannot see the variables of that body. */
function checkSeesClassVariables({ callee, call }: Site): void {
  if (!callee.body.descendants().some((node) => node.is("scope", "closure"))) return;
  const variable = occurrencesIn([call.node]).find(({ binding }) => binding?.isMember)?.node;
  if (variable) {
    throw refusalAt(
      variable,
      `${quoted(variable)} belongs to the class, so the inner scopes of \`${callee.name}\` could not see it.`,
    );
  }
}

/** `super()` finds its object only directly in a method. */
function checkKeepsSuper(site: Site): void {
  const bare = site.callee.body.descendants().find(({ text }) => text === "super()");
  const scope = scopeAround(site.node);
  const isInMethod = scope?.is("function") && !scope.is("closure") && functionShape(scope).owner !== undefined;
  if (bare && !isInMethod) throw refusalAt(bare, `\`super()\` would not work in the inner scope on ${lineOf(site)}.`);
}

function passed(supply: Supply, { callee, call }: Site): Supply {
  const { parameter, value, uses } = supply;
  const isUnbound = !parameter && value && !isClassMethod(callee.definition) && isClass(value);
  if (!parameter && value && (isUnbound || value.part("call.callee")?.text === "super")) {
    throw refusalAt(value, `${quoted(value)} is not the object that \`${callee.name}\` works on.`);
  }
  if (!value || uses.length === 0) return supply;
  if (parameter?.defaultValue?.contains(value) && !isUnchanging(value)) {
    throw refusalAt(
      value,
      `The default ${quoted(value)} is evaluated once, when \`${callee.name}\` is defined, and not at each call.`,
      `Pass the argument on line ${call.node.line} first.`,
    );
  }
  if (parameter || !isClassMethod(callee.definition) || isClass(value)) return supply;
  if (isInstance(value)) return { ...supply, text: `type(${supply.text})` };
  throw refusalAt(
    value,
    `${quoted(value)} may be a class or an object of one, and \`${callee.name}\` needs the class.`,
  );
}

function isUnchanging(value: CodeNode): boolean {
  if (value.is("binary", "unary", "parenthesized") || value.type === "tuple") return value.children.every(isUnchanging);
  if (value.is("member")) return isPackageConstant(value);
  const binding = bindingOf(value);
  const isSetOnce = !binding || (writesOf(binding).length === 1 && !binding.isMember);
  return isLiteral(value) || (value.is("name") && isSetOnce);
}

/** A caller that now assigns a variable of the module, or of a function round it, must say so too. */
function declareOuterNames({ callee, node }: Site, names: NewNames): TextEdit[] {
  const caller = functionAround(node);
  const { body } = functionShape(caller);
  const declaredIn = (code: CodeNode): CodeNode[] => ownNodes([code]).filter((name) => name.is("global", "nonlocal"));
  const isAssigned = ({ text }: CodeNode): boolean =>
    occurrencesIn([callee.body]).some((use) => use.writer && use.node.text === text);
  const nestedDeclaration = declaredIn(callee.body).find((name) => name.parent?.parent !== callee.body);
  if (nestedDeclaration) throw refusalAt(nestedDeclaration, "This declaration is not at the top of its function.");
  if (!body || !caller.parent) return [];
  const missing = declaredIn(callee.body).filter((name) => {
    const binding = bindingOf(name);
    const isCallers = isVariable(binding) && ownerOf(binding) === caller;
    return isAssigned(name) && !isCallers && !declaredIn(body).some(({ text }) => text === name.text);
  });
  const start = statementsOf(body).find(doesSomething)?.start ?? body.start;
  const indent = node.unit.file.lines.indentAt(start);
  return missing
    .map((name) => `${name.is("global") ? "global" : "nonlocal"} ${name.text}`)
    .filter((line) => names.claim(line))
    .map((line) => ({ start, end: start, text: `${line}\n${indent}` }));
}
