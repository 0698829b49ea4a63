// The strings that name something in Python.

import { callShape } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { gather, known, type Meaning, UNSETTLED } from "../../references/meaning.js";
import { memberOf } from "../../references/members.js";
import { fillsLiteral, type Mention } from "../../references/mentions.js";
import { lookUp, memberOfModule } from "../../references/resolve.js";
import { isExportList, modulesNamed } from "./modules.js";
import { typeParameterCalled } from "./type-parameters.js";

const MEMBER_LISTS = ["__slots__", "__match_args__"];
const TAKE_TYPES = ["cast", "TypeVar"];

export function meaningOfText(mention: Mention): Meaning | undefined {
  const { token, name, start } = mention;
  const listed = fillsLiteral(mention) ? meaningInList(mention) : undefined;
  if (listed) return listed;
  const before = token.unit.file.text.slice(token.start, start);
  const hint = token.pathTo().findLast((outer) => outer.is("annotation"));
  const isInHint = hint?.type === "type";
  const holdsData = isInHint && ["Literal[", "Annotated["].some((word) => hint.text.includes(word));
  if ((isInHint && !holdsData) || TAKE_TYPES.includes(calleeAround(token))) {
    return before.endsWith(".") ? UNSETTLED : typeCalled(name, token);
  }
  if (holdsData) return [];
  // `"{0.total}".format(order)`
  if (before.endsWith(".") && before.lastIndexOf("{") > before.lastIndexOf("}")) return UNSETTLED;
  return meaningInDottedPath(mention, before);
}

function typeCalled(name: string, at: CodeNode): Meaning {
  const parameter = typeParameterCalled(name, at);
  return parameter ? [parameter] : lookUp(name, at, "value");
}

/** For an entry of `__all__` or `__slots__`. */
function meaningInList({ token, name }: Mention): Meaning | undefined {
  const statement = token.enclosing("statement");
  if (isExportList(statement)) return lookUp(name, token, "value");
  const type = token.enclosing("class");
  const isMemberList = MEMBER_LISTS.some((list) => statement?.text.startsWith(list));
  return type && isMemberList ? memberOf([{ kind: "instance", type }], name, token) : undefined;
}

/** `mock.patch("shop.cart.total")`, and entry points such as "shop.app:main". */
function meaningInDottedPath({ token, name, end }: Mention, before: string): Meaning | undefined {
  const isStep = [".", ":"].includes(before.slice(-1)) && ["", "."].includes(token.text.charAt(end - token.start));
  if (!isStep || token.text.includes(" ")) return undefined;
  const modules = known(modulesNamed(before.slice(0, -1), token));
  if (calleeAround(token) === "patch") {
    return modules.length > 0 ? gather(modules, (module) => memberOfModule(module, name, token)) : UNSETTLED;
  }
  // "shop.py" is a file.
  return modules.length > 0 && name !== "py" ? UNSETTLED : undefined;
}

function calleeAround(text: CodeNode): string {
  const call = text.enclosing("call.arguments")?.parent;
  return (call && callShape(call).name?.text) ?? "";
}
