import path from "node:path";
import { type Binding, bindingOf, isDeclaredWith } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { nameTaken } from "../../outcome.js";
import { hasAnnotation } from "../../references/annotations.js";
import { lineageOf, membersCalled } from "../../references/hierarchy.js";
import { holdersOf } from "../../references/holders.js";
import {
  bindingsIn,
  impliedBinding,
  known,
  type Meaning,
  type Settled,
  typed,
  UNSETTLED,
  type Value,
} from "../../references/meaning.js";
import { memberOf } from "../../references/members.js";
import { qualifierOf } from "../../references/paths.js";
import { projectOf } from "../../references/project.js";
import { meaningOf } from "../../references/resolve.js";
import type { Move, NameRules } from "../../references/rules.js";
import { wordsOf } from "../../references/words.js";
import { meaningOfPath, packageOf } from "./modules.js";
import { asksForClassName, canBeShown, mayShowName, showsName, showsThrough } from "./shown-names.js";

const PLATFORM_PACKAGES = ["java", "javax", "android"];
const GENERATED_ACCESSORS = ["Data", "Getter", "Setter", "Value", "Builder", "Entity"];

export const javaNames: NameRules = {
  meaningOf(token): Meaning | undefined {
    const { parent } = token;
    const statement = token
      .pathTo()
      .find(({ type }) => type === "import_declaration" || type === "package_declaration");
    if (statement) {
      return statement.type === "package_declaration"
        ? []
        : meaningOfPath(token.field === "name" && parent ? parent : token);
    }
    if (parent?.type === "element_value_pair" && token.field === "key") return annotationElement(token);
    const outer = parent && innerClassMadeBy(parent) === token ? parent.children[0] : undefined;
    if (outer) return memberOf(holdersOf(outer), token.text, token);
    if (mayBeOutsidePattern(token)) return UNSETTLED;
    const subject = parent?.type === "switch_label" ? token.enclosing("branch")?.part("branch.condition") : undefined;
    if (!subject) return undefined;
    // The constants of an enum need no qualifier after `case`.
    const constants = memberOf(holdersOf(subject), token.text, token);
    return known(constants).length > 0 || (constants === UNSETTLED && !bindingOf(token)) ? constants : undefined;
  },
  valuesOf(node): Settled<Value> | undefined {
    const body = node.is("construction") ? node.children.find((child) => child.is("class")) : undefined;
    if (body) return [{ kind: "instance", type: body }];
    const inner = innerClassMadeBy(node);
    if (inner) return bindingsIn(meaningOf(inner)).map(({ declaration }) => ({ kind: "instance", type: declaration }));
    // `Outer.this`
    return node.part("member.name")?.is("self") ? node.parts("member.object").map((outer) => typed(outer)) : undefined;
  },
  impliedMember(token): Binding | undefined {
    const { parent } = token;
    const isElement = parent?.type === "annotation_type_element_declaration" && token.field === "name";
    return isElement ? impliedBinding(token, "function", parent, token.enclosing("class")) : undefined;
  },
  basesOf(declaration): CodeNode[] {
    const { parent } = declaration;
    if (declaration.type === "class_body") {
      const base = parent?.part("call.callee") ?? parent?.enclosing("class")?.part("class.name");
      return base ? [base] : [];
    }
    return declaration
      .parts("class.base")
      .flatMap(({ children }) => children)
      .flatMap((base) => (base.type === "type_list" ? base.children : [base]));
  },
  canName({ token, namespace }, member): boolean {
    if (token.pathTo().some(({ type }) => type === "import_declaration") || token.field === "key") return true;
    if (token.type === "type_identifier") return member.declaration.is("class");
    const isMethod =
      namespace === "method" || (token.parent?.type === "method_reference" && qualifierOf(token) !== undefined);
    return isComponent(member) || isMethod === (member.kind === "function");
  },
  sortOf: (member) => (isComponent(member) ? undefined : member.kind),
  isPrivate: (member) => isDeclaredWith(member, "private"),
  mayOverride({ name, kind, declaration, scope }): boolean {
    // Where overrides are marked, one that is not marked is hardly one.
    const marksOverrides = scope.descendants().some((node) => node.is("annotation") && node.text === "@Override");
    const isWellKnown = wordsOf(scope, "coreMembers").has(name);
    const isVisible = declaration.has("public") || declaration.has("protected") || scope.is("interface");
    return kind === "function" && isVisible && !declaration.has("static") && (!marksOverrides || isWellKnown);
  },
  whyFixed({ name, kind, declaration, scope, isMember }): string | undefined {
    if (name === "main" && kind === "function") return "the program starts there";
    if (declaration.has("native")) return "it is written in another language";
    if (isMember && name === "serialVersionUID") return "serialization looks it up";
    if (name === "value" && declaration.type === "annotation_type_element_declaration") {
      return "annotations give it without naming it";
    }
    const generator =
      kind === "field" &&
      GENERATED_ACCESSORS.find((word) => hasAnnotation(scope, word) || hasAnnotation(declaration, word));
    return generator ? `\`@${generator}\` makes other names from it` : undefined;
  },
  whyStandIn({ node, isMember }): string | undefined {
    const name = packageOf(node.unit);
    const isOfPlatform = !isMember && PLATFORM_PACKAGES.includes(name.split(".")[0] ?? "");
    return isOfPlatform ? `is declared in \`${name}\`, so it may stand in for a type of the platform` : undefined;
  },
  checkNewName({ declaration }, name): void {
    // A class may not have the name of one that it is in.
    const nested = declaration.is("class") ? [...declaration.pathTo(), ...declaration.descendants()] : [];
    const rival = nested.map((other) => other.part("class.name")).find((other) => other?.text === name);
    if (rival) throw nameTaken(rival, name);
  },
  filesMovedWith({ name, node: { unit }, scope, declaration }, to): Move[] {
    const from = unit.file.path;
    const { dir, ext, name: stem } = path.posix.parse(from);
    const namesFile = scope === unit.root && declaration.is("class") && stem === name;
    return namesFile ? [{ from, to: path.posix.join(dir, to + ext) }] : [];
  },
  reveals: showsName,
  canBeShown,
  showsThrough,
  mayReveal: mayShowName,
  readsTypeName: asksForClassName,
};

/** A pattern's variable is there only where its test has held. Elsewhere the name may be that of a field. */
function mayBeOutsidePattern(token: CodeNode): boolean {
  const variable = bindingOf(token);
  const test = variable?.node
    .pathTo(variable.node.enclosing("statement"))
    .find(({ type }) => type === "instanceof_expression");
  const statement = test?.enclosing("statement");
  if (!test || !statement || token === variable?.node) return false;
  const isNegated = test.pathTo(statement).some(({ operator }) => operator === "!" || operator === "||");
  const isWhereItHeld =
    statement.contains(token) && !token.pathTo(statement).some((node) => node.is("branch.otherwise"));
  const hasNamesake = membersCalled(projectOf(token), token.text).some(({ scope }) =>
    token.pathTo().some((outer) => outer.is("class") && lineageOf(outer).includes(scope)),
  );
  return (isNegated || !isWhereItHeld) && hasNamesake;
}

/** The `Inner` of `outer.new Inner()`. */
function innerClassMadeBy(node: CodeNode): CodeNode | undefined {
  return node.is("construction") && node.has(".") ? node.part("call.callee") : undefined;
}

function isComponent({ kind, declaration }: Binding): boolean {
  return kind === "field" && declaration.is("parameter");
}

function annotationElement(token: CodeNode): Meaning {
  const name = token.enclosing("annotation")?.child("name");
  return name ? memberOf(holdersOf(name), token.text, token) : UNSETTLED;
}
