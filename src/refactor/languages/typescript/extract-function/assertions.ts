// Before: if (!user) throw new Error("No user");      After: checkUser(user);
//                                                            function checkUser(user: User | undefined): asserts user is User

import { type Binding, ownerOf } from "../../../analysis/bindings.js";
import { receiverUses } from "../../../analysis/functions.js";
import { reasonToShare } from "../../../extract-function/sharing.js";
import type { Site } from "../../../extract-function/site.js";
import { givenTypeOf } from "../../../extract-function/types.js";
import { typeOfBinding } from "../../../types/infer.js";
import { isNameable } from "../../../types/nameable.js";
import type { Type } from "../../../types/type.js";
import { isNarrowedForCaller } from "./lost-narrowing.js";
import { narrowedType } from "./narrowing.js";
import { memberKind } from "./receivers.js";

/** What a function that returns nothing can tell its caller about one of its arguments. */
export interface Assertion {
  readonly binding: Binding;
  readonly type: Type;
}

/** Undefined unless all that the caller needs of the selection is what its guards show of one variable. */
export function assertionOf(site: Site): Assertion | undefined {
  const { flow, unit, caller } = site;
  const [binding, other] = flow.outside.filter((each) => isNarrowedForCaller(each, site));
  if (!binding || other || !isPlainCall(site)) return undefined;
  const isPassed = caller.is("function") && ownerOf(binding) === caller && !reasonToShare(binding, site);
  if (!isPassed || flow.written.includes(binding)) return undefined;
  const type = narrowedType(binding, givenTypeOf(site, binding.name) ?? typeOfBinding(binding), site, "end");
  return type && isNameable(unit, type) ? { binding, type } : undefined;
}

/** The compiler heeds an assertion only in a call that is a statement by itself, and not through `.call(this)`. */
function isPlainCall(site: Site): boolean {
  const { flow, exits, isAsync, yields, region, request } = site;
  const givesNothing = flow.outputs.length === 0 && exits.length === 0 && request.returns === undefined;
  const borrowsThis = receiverUses(region).length > 0 && !memberKind(site);
  return givesNothing && !isAsync && !yields && !borrowsThis;
}
