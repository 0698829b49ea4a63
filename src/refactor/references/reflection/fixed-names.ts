// Names that the language, a library or a tool looks for.

import type { Binding } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { quoted } from "../../analysis/expressions.js";
import { hasAnnotation } from "../annotations.js";
import { basesOf, isListedType, kinOf, nameOfType, ownerOf } from "../hierarchy.js";
import { lastNameOf } from "../paths.js";
import { projectOf } from "../project.js";
import { rulesOf } from "../rules.js";
import { isKnownToLack, usesOtherLibrary, wordsOf } from "../words.js";

/** Why a declaration must keep its name, as the end of a sentence. `family` is all that would change with it. */
export function whyFixed(binding: Binding, family: readonly Binding[]): string | undefined {
  const own = rulesOf(binding.node).whyFixed?.(binding);
  if (own || !binding.isMember || binding.declaration.is("class")) return own;
  if (binding.kind === "function" && isOfProtocol(binding)) return "the language or its library calls it";
  // A record marks the accessor of its own component as an override.
  const isOfRecord = ownerOf(binding).type.startsWith("record");
  if (family.every(isMarkedAsOverride) && !isOfRecord) return "it overrides a member from outside the project";
  const base = foreignBaseDeclaring(binding);
  return base && `it may override a member of ${quoted(base)}, which is declared outside the project`;
}

function isMarkedAsOverride({ declaration }: Binding): boolean {
  return declaration.has("override") || hasAnnotation(declaration, "Override");
}

/** `Len` is any method's name until its type meets `sort`. */
function isOfProtocol(method: Binding): boolean {
  const { name, node } = method;
  if (wordsOf(node, "protocol").has(name)) return true;
  if (!wordsOf(node, "libraryProtocol").has(name)) return false;
  return projectOf(node)
    .mentioning(nameOfType(ownerOf(method)) ?? name)
    .some(usesOtherLibrary);
}

function foreignBaseDeclaring(member: Binding): CodeNode | undefined {
  const rules = rulesOf(member.node);
  if (rules.isPrivate(member)) return undefined;
  const mayDeclareIt = (base: CodeNode): boolean => {
    if (isListedType(base, "plainBases") || isKnownToLack(lastNameOf(base)?.text ?? "", member.name, base)) {
      return false;
    }
    const lacksIt = isListedType(base, "coreTypes") && !wordsOf(base, "coreMembers").has(member.name);
    return !lacksIt && rules.mayOverride(member, base);
  };
  return kinOf(ownerOf(member))
    .flatMap((type) => basesOf(type).foreign)
    .find(mayDeclareIt);
}

/** Whether a test runner finds it by how its name starts. */
export function isTest({ name, kind, node }: Binding): boolean {
  const isNamedSo = [...wordsOf(node, "testPrefixes")].some((prefix) => name.startsWith(prefix));
  return isNamedSo && (kind === "function" || kind === "class") && node.unit.file.path.toLowerCase().includes("test");
}
