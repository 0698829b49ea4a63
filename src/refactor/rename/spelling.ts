import type { Binding } from "../analysis/bindings.js";
import { callShape } from "../analysis/calls.js";
import type { CodeNode } from "../analysis/code-node.js";
import { quoted } from "../analysis/expressions.js";
import { refusalAt } from "../outcome.js";
import { calleesOf, functionsOf, isNameable, isRecordField, nameOfFunction } from "../references/arguments.js";
import { canonicalType, lineageOf, nameOfType, subtypesOf } from "../references/hierarchy.js";
import { lastNameOf } from "../references/paths.js";
import { projectOf } from "../references/project.js";
import { namesOf } from "../references/reach.js";
import type { Reading } from "../references/references.js";
import { rulesOf } from "../references/rules.js";

/** Refuses where the program turns the name into text, or text into the name of an argument. */
export function checkSpellingIsUnseen(family: readonly Binding[], renamed: readonly Reading[]): void {
  const shown = renamed.find(({ token }) => rulesOf(token).quotes?.(token));
  if (shown) {
    const reason = `The name \`${shown.name}\` becomes text here, so renaming it would change what the program does.`;
    throw refusalAt(shown.token, reason, "Write the text out first.");
  }
  for (const binding of family) {
    const spread = keywordSpreadInto(binding);
    if (spread) throw refusalAt(spread, `${quoted(spread)} may give \`${binding.name}\` by its name.`);
  }
}

/** The `**options` of a call to the function that has a parameter, or to the class that has it or a field. */
function keywordSpreadInto(binding: Binding): CodeNode | undefined {
  const { scope, node } = binding;
  if (!isNameable(binding) && !isRecordField(binding)) return undefined;
  const callee = (scope.is("constructor") ? scope.enclosing("class") : undefined) ?? scope;
  const name = nameOfFunction(callee) ?? lastNameOf(callee.part("class.name"));
  const subclassNames = callee.is("class") ? subtypesOf(canonicalType(callee)).map(nameOfType) : [];
  const units = name ? projectOf(node).mentioningAny([...namesOf(name), ...subclassNames]) : [node.unit];
  const calls = units.flatMap(({ nodes }) => nodes).filter((inner) => inner.is("call"));
  const spreadIn = (call: CodeNode): CodeNode | undefined =>
    call.part("call.arguments")?.children.find((argument) => argument.is("spread") && argument.text.startsWith("**"));
  const call = calls.find((one) => spreadIn(one) && mayRun(one, [callee, scope]));
  return call && spreadIn(call);
}

/** `callees` are a function, or a class and its constructor. */
function mayRun(call: CodeNode, callees: readonly CodeNode[]): boolean {
  const written = callShape(call).name?.text ?? "";
  const makesOwnClass = ["cls", "new"].includes(written) && callees.some((one) => call.pathTo().includes(one));
  if (makesOwnClass) return true;
  const resolved = calleesOf(call);
  if (resolved.length === 0) return callees.some((one) => nameOfType(one) === written);
  // A subclass may have no constructor of its own.
  const run = resolved.flatMap((found) =>
    found.declaration.is("class") ? lineageOf(canonicalType(found.declaration)) : functionsOf(found),
  );
  return run.some((one) => callees.includes(one));
}
