// Whether a function or a module becomes a value, and so may turn up where nothing names it.

import { type Binding, bindingOf } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import { isExpression } from "../analysis/expressions.js";
import type { Unit } from "../analysis/unit.js";
import { bindingsIn, gather, known, type Module, moduleOf, type Settled, UNSETTLED } from "./meaning.js";
import { isText, mentionsIn } from "./mentions.js";
import { calleeNameOf, callNamedBy, wholePathOf } from "./paths.js";
import { projectOf } from "./project.js";
import { remembered } from "./remembered.js";
import { meaningOf, memberOfModule } from "./resolve.js";
import { valuesOf } from "./values.js";

/** Whether a function or a class is used other than by calling it. */
export const isPassedAround = remembered<CodeNode, boolean>((declared) => {
  const uses = projectOf(declared)
    .mentioning(declared.text)
    .flatMap((unit) => mentionsIn(unit, declared.text));
  const isValue = (path: CodeNode): boolean =>
    isExpression(path) &&
    !path.is("call.callee", "member.object", "call.receiver") &&
    !path.closest("annotation", "class.base");
  const mayBeIt = (token: CodeNode): boolean =>
    meaningOf(token) === UNSETTLED || bindingsIn(meaningOf(token)).some(({ node }) => node === declared);
  return uses.some(
    ({ token }) => !isText(token) && !callNamedBy(token) && isValue(wholePathOf(token)) && mayBeIt(token),
  );
}, true);

/** Whether something of the top level may follow a dot whose left side is not known. */
export function isReachedThroughValue(binding: Binding, mayBeAnyModule = false): boolean {
  const { name, node, declaration } = binding;
  const { traits, id } = node.unit.dialect;
  if (traits.typed || traits.bareCalls) return declaration.is("class") || traits.ownership;
  const project = projectOf(node);
  const ownModule = moduleOf(project, node.unit.file.path, node.unit.root);
  if (id === "typescript" && !isExposedBy(ownModule, binding)) return false;
  if (mayBeAnyModule) return true;
  const modules = gather(project.mentioningAny([stemOf(node.unit), name]), modulesPassedAround);
  return modules === UNSETTLED || modules.some((module) => isExposedBy(module, binding));
}

/** Whether `module.name` may be this binding. */
export function isExposedBy(module: Module, { name, node, isMember }: Binding): boolean {
  const found = isMember ? [] : memberOfModule(module, name, node);
  return found === UNSETTLED || bindingsIn(found).some((other) => other.node === node);
}

/** The word by which imports name a file. */
export function stemOf({ file }: Unit): string {
  const steps = file.path.split("/").map((step) => step.split(".")[0] ?? step);
  return steps.findLast((step) => step !== "index" && step !== "__init__") ?? "";
}

const LOADERS = ["import", "require", "import_module", "__import__"];

const modulesPassedAround = remembered<Unit, Settled<Module>>(
  ({ root, nodes }) =>
    gather(nodes, (node) => {
      const isLoaded =
        node.is("call") && LOADERS.includes((calleeNameOf(node) ?? node.part("call.callee"))?.text ?? "");
      if (isLoaded && valuesOf(node) === UNSETTLED) return UNSETTLED;
      const isTopLevel = bindingOf(node)?.scope === root || bindingOf(node)?.kind === "import";
      const isPassed = (isLoaded || (isTopLevel && isExpression(node))) && !isFollowed(node);
      return isPassed ? known(valuesOf(node)).filter((value) => value.kind === "module") : [];
    }),
  UNSETTLED,
);

/** Whether the resolver keeps track of a module in this place. */
function isFollowed(node: CodeNode): boolean {
  const { parent } = node;
  if (node.is("member.object", "index.object", "declarator.value", "call.callee")) return true;
  return parent?.is("await") ? isFollowed(parent) : parent?.type === "expression_statement";
}
