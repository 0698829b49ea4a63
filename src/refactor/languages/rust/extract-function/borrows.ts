// Before: total += prices.len();           After: fn count(prices: &[u32], total: &mut usize) { *total += prices.len(); }

import type { TextEdit } from "../../../../syntax/text-edit.js";
import type { Binding } from "../../../analysis/bindings.js";
import { callOn, callShape, callTaking } from "../../../analysis/calls.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { barriersBetween } from "../../../analysis/flow/evaluation.js";
import { isLiveAfter } from "../../../analysis/flow/liveness.js";
import type { Passing } from "../../../extract-function/language.js";
import { spaced } from "../../../extract-function/printing.js";
import { refuseFor } from "../../../extract-function/refuse.js";
import type { Site } from "../../../extract-function/site.js";
import { givenTypeOf } from "../../../extract-function/types.js";
import { expectedTypeOf } from "../../../types/expected.js";
import { isScalar } from "../../../types/immutable.js";
import { typeOfBinding } from "../../../types/infer.js";
import { shapeOf, type Type } from "../../../types/type.js";
import { isCopy, rustTypes } from "../types.js";
import { checkNotLent, loansOf } from "./loans.js";
import { actsWhenDropped } from "./obstacles.js";
import { isDeclaredMutable, mayChange, originOf, useAt } from "./uses.js";

type Mode = "move" | "&" | "&mut";

/** Methods that a slice or a `str` has, with the same meaning as on a `Vec` or a `String`. */
const OF_SLICES = "iter len is_empty contains first last get chars bytes lines trim split starts_with".split(" ");
/** Methods that a borrow has too, so that they would not reach what it refers to. */
const OF_BORROWS = ["into", "min", "max", "cmp", "clamp"];

export function passVariable(binding: Binding, given: Type | undefined, site: Site): Passing {
  const { name } = binding;
  const mentions = site.mentionsOf(binding);
  const names = mentions.map(({ node }) => node);
  const type = withoutAddedBorrow(given ?? "", binding, site);
  const mode = modeOf(binding, type, site);
  if (type.startsWith("&mut") || mode !== "move") checkNotLent(names, mayChange(mentions) && mode !== "&", site);
  if (mode === "move") {
    checkIsDroppedAlike(binding, site);
    const isOnlyRead = names.every((node) => useAt(node) === "reads");
    const keyword = isDeclaredMutable(binding) && mayChange(mentions) && "mut";
    const lent = isOnlyRead && type.startsWith("&mut ") ? type.replace("&mut ", "&") : type;
    return { parameter: spaced(keyword, `${name}: ${lent}`), argument: name };
  }
  const borrow = mode === "&" ? "&" : "&mut ";
  const target = mode === "&" && names.every(worksOnSlice) ? sliceOf(type) : type;
  const edits = names.flatMap((node) => dereference(node, mode, type));
  return { parameter: `${name}: ${borrow}${target}`, argument: borrow + name, isReference: true, edits };
}

/** What the new function takes and does not hand on, it drops. */
function checkIsDroppedAlike(binding: Binding, site: Site): void {
  const { first, flow, endsBlock, caller } = site;
  const endsAnyway = site.isAtEndOf(caller) || !site.completes || (endsBlock && binding.scope === first.parent);
  if (endsAnyway || flow.outputs.includes(binding) || isLentByMoving(binding, site) || !actsWhenDropped(binding)) {
    return;
  }
  const names = site.mentionsOf(binding).map(({ node }) => node);
  const isHandedOn = (name: CodeNode): boolean =>
    ["moves", "may-move"].includes(useAt(name)) && barriersBetween(name, first.parent ?? caller).length === 0;
  refuseFor(
    !names.some(isHandedOn) && names[0],
    "does something when it is dropped, and the new function may drop it sooner.",
    "Select to the end of its block.",
  );
}

/** People may give `--param` the borrow that they expect to see, rather than the type of the variable. */
function withoutAddedBorrow(type: Type, binding: Binding, site: Site): Type {
  const shape = shapeOf(type, rustTypes);
  if (!givenTypeOf(site, binding.name) || !["&", "&mut"].includes(shape.name)) return type;
  const known = typeOfBinding(binding);
  if (known) return known.startsWith("&") ? type : known;
  if (!isBuiltInPlace(binding) && !(shape.name === "&mut" && isDeclaredMutable(binding))) return type;
  const [target = type] = shape.arguments;
  const slice = shapeOf(target, rustTypes);
  if (slice.name === "[]") return `Vec<${slice.arguments[0]}>`;
  return target === "str" ? "String" : target;
}

function isBuiltInPlace(binding: Binding): boolean {
  const source = originOf(binding);
  const maker = source?.is("call") ? callShape(source).name?.text : undefined;
  return (
    source?.is("allocation") || ["new", "collect", "vec!", "from", "default", "with_capacity"].includes(maker ?? "")
  );
}

function modeOf(binding: Binding, type: Type, site: Site): Mode {
  // A borrow that is assigned goes in and comes back, which leaves its lifetime alone.
  if (type.startsWith("&")) return "move";
  const mentions = site.mentionsOf(binding);
  const uses = mentions.map(({ node }) => useAt(node));
  const isNeededLater = isLiveAfter(binding, site.region);
  const isChanged = isDeclaredMutable(binding) && mayChange(mentions);
  if (isCopy(site.unit, type)) return isChanged && isNeededLater ? "&mut" : "move";

  const isTaken = uses.includes("moves") || uses.includes("may-move");
  if (isTaken && mentions.some(({ writer }) => writer)) return "move";
  if (!isNeededLater && uses.includes("moves")) return "move";
  const lastMove = moveOnTheWayOut(binding, site);
  if (lastMove && isDeclaredMutable(binding)) return "move";
  refuseFor(lastMove, "is moved here on the way out, and is needed afterwards if the selection goes on.");
  if (!isNeededLater && (isTaken || uses.includes("unknown")) && loansOf(binding.node, site).length === 0) {
    return "move";
  }
  refuseFor(
    mentions.find(({ node }) => node.is("member.object") && !callOn(node) && useAt(node) === "moves")?.node,
    "has a part moved out of it here, and is still used afterwards.",
  );
  // What is changed without being `mut` holds a borrow of its own, which a shared one would not let through.
  if (!isChanged && uses.includes("changes")) return "move";
  return isChanged ? "&mut" : "&";
}

/** Whether the new function must own a variable, and give it back unless it takes a way out that uses it up. */
export function isLentByMoving(binding: Binding, site: Site): boolean {
  return !site.holds(binding.node) && moveOnTheWayOut(binding, site) !== undefined;
}

/** The `rows` of `if done { return rows; }`, where the code after the selection uses it too. */
function moveOnTheWayOut(binding: Binding, site: Site): CodeNode | undefined {
  const type = givenTypeOf(site, binding.name) ?? typeOfBinding(binding);
  if (type?.startsWith("&") || isCopy(site.unit, type) || !isLiveAfter(binding, site.region)) return undefined;
  const isLastMove = (node: CodeNode): boolean =>
    ["moves", "may-move"].includes(useAt(node)) && !isLiveAfter(binding, [node]);
  return site.mentionsOf(binding).find(({ node, reads }) => reads && isLastMove(node))?.node;
}

function worksOnSlice(name: CodeNode): boolean {
  const method = callOn(name)?.name?.text;
  if (method) return OF_SLICES.includes(method);
  const isIterated = name.parent?.is("address") === true && name.parent.is("loop.iterable");
  return name.is("index.object") || isFormatted(name) || isIterated;
}

function sliceOf(type: Type): Type {
  const shape = shapeOf(type, rustTypes);
  if (shape.name === "Vec") return `[${shape.arguments[0]}]`;
  return shape.name === "String" ? "str" : type;
}

function isFormatted(name: CodeNode): boolean {
  const call = callTaking(name)?.call;
  const macro = call?.node.is("macro") ? (call.name?.text ?? "") : "";
  return name.is("interpolation") || ["print", "format", "write", "panic"].some((word) => macro.includes(word));
}

/** What must change at a mention, now that the name is that of a borrow. */
function dereference(name: CodeNode, mode: Mode, type: Type): TextEdit[] {
  const { parent, text, end, unit } = name;
  const replacing = ({ start }: CodeNode, replacement: string): TextEdit[] => [{ start, end, text: replacement }];
  const method = callOn(name)?.name?.text;
  const stopsAtBorrow = method !== undefined && (isScalar(unit, type) || OF_BORROWS.includes(method));
  if (stopsAtBorrow || parent?.is("propagate", "await")) return replacing(name, `(*${text})`);
  const isFollowedInMacro = name.closest("opaque") !== undefined && ".[".includes(unit.file.text.charAt(end));
  if (name.is("member.object", "index.object", "call.callee") || isFormatted(name) || isFollowedInMacro) return [];
  if (name.is("shorthand")) return replacing(name, `${text}: *${text}`);
  if (!parent?.is("address")) return replacing(name, `*${text}`);
  if (mode === "&" || isReborrowed(parent)) return replacing(parent, text);
  const isIteratedVector = parent.is("loop.iterable") && type.startsWith("Vec<");
  if (!isIteratedVector) return replacing(name, `*${text}`);
  return replacing(parent, `${text}.${parent.has("mut") ? "iter_mut" : "iter"}()`);
}

/** An argument is borrowed again, not moved, where its parameter is plainly a borrow. */
function isReborrowed(argument: CodeNode): boolean {
  return callTaking(argument) !== undefined && expectedTypeOf(argument)?.startsWith("&") === true;
}
