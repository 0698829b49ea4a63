import type { Binding } from "../../analysis/bindings.js";
import { callShape } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { startsWithCapital } from "../../analysis/names.js";
import { canonicalType, membersCalled } from "../../references/hierarchy.js";
import { known, type Meaning, orElse, UNSETTLED } from "../../references/meaning.js";
import { memberOf } from "../../references/members.js";
import { stringValue } from "../../references/mentions.js";
import { projectOf } from "../../references/project.js";
import { declaredIn } from "../../references/resolve.js";
import type { ModuleRules } from "../../references/rules.js";

const ROOT_CLASSES = ["Kernel", "Object"];

// Ruby has no imports: what any file declares at its top level, every file sees.

export const rubyModules: ModuleRules = {
  imported: () => undefined,
  undeclared(name, at): Meaning {
    const type = startsWithCapital(name) ? undefined : at.enclosing("class");
    // A module may count on the class that includes it, and a class on its subclasses.
    const inSubtypes = type ? known(memberOf([{ kind: "instance", type: canonicalType(type) }], name, at)) : [];
    if (inSubtypes.length > 0) return inSubtypes;
    // A block may run with another `self`.
    const hasOtherSelf = at.enclosing("callback", "closure") !== undefined || at.enclosing("class") !== undefined;
    const mayBeMember = (hasOtherSelf || startsWithCapital(name)) && membersCalled(projectOf(at), name).length > 0;
    return orElse(atTopLevel(name, at), () => (mayBeMember ? UNSETTLED : []));
  },
  memberOfModule: () => UNSETTLED,
  libraries({ root }): string[] {
    const sources = [...projectOf(root).sources.keys()];
    const required = root.descendants().filter((node) => node.part("call.name")?.text === "require");
    const names = required.map((call) => stringValue(callShape(call).arguments[0]?.value));
    // An application that has gems loads them with no word in its files.
    const gems = projectOf(root).filesCalled("config/application.rb");
    return [...names.filter((name) => !sources.some((file) => `/${file}`.endsWith(`/${name}.rb`))), ...gems];
  },
};

export function atTopLevel(name: string, at: CodeNode): Binding[] {
  const project = projectOf(at);
  const isOfEveryObject = ({ declaration, scope }: Binding): boolean =>
    declaration.type === "method" &&
    ROOT_CLASSES.includes(scope.part("class.name")?.text ?? "") &&
    !scope.enclosing("class");
  const declared = project.mentioning(name).flatMap(({ root }) => declaredIn(root, name));
  return [
    ...declared.filter(({ kind }) => kind !== "variable"),
    ...membersCalled(project, name).filter(isOfEveryObject),
  ];
}
