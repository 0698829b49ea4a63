import type { Binding } from "../../../analysis/bindings.js";
import { bindingOf, isDeclaredWith } from "../../../analysis/bindings.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { startsWithCapital } from "../../../analysis/names.js";
import { isUnresolved, memberObstacles, staticUnlessNeeded } from "../../../extract-function/class-members.js";
import { genericsOf, typeWordsOf } from "../../../extract-function/generics.js";
import { visibilityOf } from "../../../extract-function/home.js";
import type { Frame, Language, Plan } from "../../../extract-function/language.js";
import {
  argumentList,
  blockDoc,
  braced,
  bracketed,
  opened,
  parameterList,
  spaced,
} from "../../../extract-function/printing.js";
import type { Site } from "../../../extract-function/site.js";
import { typeOf, typeOfBinding } from "../../../types/infer.js";
import { typeParametersOf } from "../../../types/members.js";
import { isConstantExpression } from "../../compile-time.js";
import { identityTestOn } from "../identity.js";
import { preciseRethrow, thrownBy } from "./exceptions.js";
import { canHoldStatics, holderBundle } from "./holder.js";

export const javaExtraction: Language = {
  obstacles: [
    ...memberObstacles((field) => isDeclaredWith(field, "final") || field.declaration.is("parameter")),
    preciseRethrow,
    {
      find: ({ first, isExpression }) =>
        isExpression && isConstantExpression(first) && identityTestOn(first, typeOf(first)),
      because: "compares objects, and the result of a method is not the constant that it compares now.",
      remedy: "Compare with `equals` first.",
    },
  ],
  memberKind: (site) => staticUnlessNeeded(site, (node, owner) => !canHoldStatics(owner) || mayNeedInstance(node)),
  needsTypes: () => true,
  returnedTypes: (written) => (written === "void" ? [] : [written]),
  pass: ({ name }, type, _site, mustShare) =>
    mustShare ? undefined : { parameter: `${type} ${name}`, argument: name },
  declare({ name, type, binding }, value): string {
    const isFinal = binding !== undefined && isDeclaredWith(binding, "final");
    return `${spaced(isFinal && "final", type, name, value && `= ${value}`)};`;
  },
  unset: "rejected",
  guard: (condition, statement, site) => braced(`if (${condition})`, statement, site),
  words: {
    true: "true",
    false: "false",
    equals: (variable, text) => `${variable}.equals(${text})`,
    absent: { value: "null", isPresent: (variable) => `${variable} != null` },
    flagType: "boolean",
    labelType: "String",
  },
  bundle: holderBundle,
  frame,
};

function mayNeedInstance(node: CodeNode): boolean {
  const declaration = bindingOf(node)?.declaration;
  const isInnerClass = declaration?.type === "class_declaration" && !canHoldStatics(declaration);
  return isInnerClass || (isUnresolved(node) && !startsWithCapital(node.text));
}

function frame(plan: Plan): Frame {
  const { site, home, handover } = plan;
  const { name } = site.request;
  const thrown = thrownBy(site);
  const words = new Set([...typeWordsOf(plan), ...thrown]);
  // A static method cannot name the type parameters of its class.
  const needsClassTypes = home.owner !== undefined && typeParametersOf(home.owner).some((type) => words.has(type));
  const components = componentsUsedBy(site);
  const isStatic = home.kind === "static" && (home.anchor.has("static") || !needsClassTypes);
  const parameters = parameterList(plan, ...components.map((each) => `${typeOfBinding(each)} ${each.name}`));
  const header = spaced(
    visibilityOf(site, { private: "private", protected: "protected", internal: "", public: "public" }),
    isStatic && "static",
    bracketed(genericsOf(plan, { also: thrown }).declarations),
    handover.type ?? "void",
    `${name}(${parameters})`,
    thrown.length > 0 && `throws ${thrown.join(", ")}`,
  );
  const call = `${name}(${argumentList(plan, ...components.map((each) => each.name))})`;
  return { head: [...blockDoc(site), ...opened(header, site)], foot: ["}"], call };
}

/** In a record's compact constructor its components are parameters, and the fields have no values yet. */
function componentsUsedBy({ definition, occurrences }: Site): Binding[] {
  if (definition?.type !== "compact_constructor_declaration") return [];
  const named = new Set(occurrences.flatMap(({ binding }) => binding ?? []));
  return [...named].filter(({ kind, declaration }) => kind === "field" && declaration.is("parameter"));
}
