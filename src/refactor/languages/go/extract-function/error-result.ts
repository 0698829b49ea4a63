// Before: port, err := parse(raw)             After: port, err := parsePort(raw)
//         if err != nil {                            if err != nil {
//             return "", wrap(err)                       return "", err
//         }                                          }

import { type Binding, bindingOf, isLocal, isVariable } from "../../../analysis/bindings.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import type { Exit } from "../../../analysis/flow/exits.js";
import { canComplete, capturesOf, isLiveAfter } from "../../../analysis/flow/liveness.js";
import { scopeAround } from "../../../analysis/scopes.js";
import { type Crossing, isNeededAfter } from "../../../extract-function/crossing.js";
import { type Handover, type Slot, slotOf } from "../../../extract-function/handover/handover.js";
import { isImplied, KEPT, rewritten } from "../../../extract-function/handover/ways.js";
import { temporaryName } from "../../../extract-function/naming.js";
import type { Site } from "../../../extract-function/site.js";
import { returnedTypes, withResultTypes } from "../../../extract-function/types.js";
import { typeOfBinding } from "../../../types/infer.js";

/** Undefined unless every exit returns an error that cannot be nil, with the same constants before it. */
export function errorHandover(site: Site, crossing: Crossing): Handover | undefined {
  const { language } = site;
  // A `continue` that only skips the rest of the selection is a success like its end.
  const skips = site.exits.filter((exit) => exit.kind === "continue" && isImplied({ exits: [exit] }, site));
  const exits = site.exits.filter((exit) => !skips.includes(exit));
  const types = returnedTypes(site);
  const [leading, otherLeading] = new Set(exits.map(textBeforeError));
  const fits = (exit: Exit): boolean =>
    returnsError(exit, types.length) && !crossing.outputs.some((binding) => isNeededAfter(binding, exit.node));
  const returnsAlike = leading !== undefined && otherLeading === undefined && exits.every(fits);
  if (!site.completes || types.at(-1) !== "error" || !returnsAlike) return undefined;

  const known = errorVariableOf(site);
  // An `err` that is nil whenever the selection ends can be the error result itself.
  const isOutput = known !== undefined && crossing.outputs.includes(known);
  const isMerged = isOutput && skips.length === 0 && endsAsNil(known, site);
  const outputs = withResultTypes(
    crossing.outputs.filter((binding) => !isMerged || binding !== known).map((binding) => slotOf(binding, site)),
    site,
  );
  const error = isMerged ? slotOf(known, site) : errorSlot(known, outputs, site);
  const results = [...outputs, error];
  const zeros = outputs.map((slot) => ({ slot, value: undefined }));
  const failure = `return ${language.bundle.pack([...zeros, { slot: error, value: KEPT }], site)}`;
  const success = `return ${[...outputs.map(({ name }) => name), "nil"].join(", ")}`;
  const passOn = `return ${leading}${error.name}`;
  return {
    results,
    type: outputs.length > 0 ? language.bundle.type(results, site) : "error",
    edits: [
      ...exits.flatMap(({ node, values }) => rewritten(node, failure, values.slice(-1))),
      ...skips.flatMap(({ node }) => rewritten(node, success)),
    ],
    ending: success,
    receive(call): string[] {
      if (outputs.length === 0 && !error.binding) {
        return language.guard(`${error.name} := ${call}; ${error.name} != nil`, passOn, site);
      }
      return [
        ...(language.bundle.unpack(results, call, site) ?? []),
        ...language.guard(`${error.name} != nil`, passOn, site),
      ];
    },
  };
}

/** The `"", 0, ` of `return "", 0, err`. */
function textBeforeError({ values }: Exit): string {
  const texts = values.slice(0, -1).map(({ text }) => `${text}, `);
  return texts.join("");
}

function returnsError({ kind, values }: Exit, count: number): boolean {
  const error = values.at(-1);
  if (kind !== "return" || values.length !== count || !error) return false;
  return isNeverNil(error) && values.slice(0, -1).every(isSameInCaller);
}

function isSameInCaller(value: CodeNode): boolean {
  const mayDiffer = (binding: Binding | undefined): boolean =>
    binding !== undefined && binding.kind !== "type" && (isLocal(binding) || binding.kind === "variable");
  return !value.descendants().some((node) => node.is("call") || mayDiffer(bindingOf(node)));
}

function isNeverNil(error: CodeNode): boolean {
  if (error.is("call")) return ["fmt.Errorf", "errors.New"].includes(error.part("call.callee")?.text ?? "");
  if (error.is("address", "allocation")) return true;
  const binding = bindingOf(error);
  if (!binding || !isLocal(binding)) return isSentinel(error);
  const isTested = (arm: CodeNode): boolean =>
    arm.is("branch.arm") &&
    arm.parent?.child("condition")?.text === `${error.text} != nil` &&
    !binding.occurrences.some(({ node, writer }) => writer && arm.contains(node));
  return error.pathTo(error.enclosing("function")).some(isTested);
}

/** By convention, `ErrNotFound` and `io.EOF` are set once, to an error. */
function isSentinel(error: CodeNode): boolean {
  const object = error.part("member.object");
  const name = (error.part("member.name") ?? error).text;
  const isOfPackage = error.is("name") || (object?.is("name") === true && !isVariable(bindingOf(object)));
  return isOfPackage && name !== "err" && (name === "EOF" || name.toLowerCase().startsWith("err"));
}

/** The `err` that the code after the selection sees. */
function errorVariableOf(site: Site): Binding | undefined {
  const declared = site.flow.declared.find(({ name, scope }) => name === "err" && !site.nodes.includes(scope));
  return declared ?? site.unit.scopes.lookup("err", site.first);
}

/** Whether its last assignment is followed by `if err != nil { return … }`. */
function endsAsNil(error: Binding, site: Site): boolean {
  const lastWrite = site.mentionsOf(error).findLast(({ writer }) => writer)?.node.start ?? 0;
  const isGuard = (statement: CodeNode): boolean => {
    const condition = statement.child("condition");
    const isOnIt =
      condition?.text === `${error.name} != nil` && bindingOf(condition.children[0] ?? condition) === error;
    return isOnIt && condition.start > lastWrite && !canComplete(statement.parts("branch.arm"));
  };
  return (
    typeOfBinding(error) === "error" && site.region.some((statement) => statement.is("branch") && isGuard(statement))
  );
}

/** The caller's own `err` where overwriting it loses nothing, and otherwise a new variable. */
function errorSlot(known: Binding | undefined, outputs: readonly Slot[], site: Site): Slot {
  const fresh = { name: "err", type: "error", isNew: true };
  const renamed = { ...fresh, name: temporaryName(site, "err") };
  if (outputs.length === 0) return fresh;
  if (!known) return clashesWithLaterError(site) ? renamed : fresh;
  const isKept = outputs.some(({ binding }) => binding === known) || isLiveAfter(known, site.region);
  if (!isLocal(known) || isKept || capturesOf(known).length > 0) return renamed;
  const block = site.first.parent;
  const isUsedInBlock =
    known.scope === scopeAround(site.first) || site.mentionsOutside(known).some(({ node }) => block?.contains(node));
  if (!isUsedInBlock) return clashesWithLaterError(site) ? renamed : fresh;
  const isError = (typeOfBinding(known) ?? "error") === "error";
  return isError ? { ...slotOf(known, site), type: "error" } : renamed;
}

/** Whether the block goes on to declare an `err` in a way that one declared here would break. */
function clashesWithLaterError({ unit, first, region }: Site): boolean {
  const ofBlock = unit.scopes.bindings.filter(({ scope }) => scope === scopeAround(first));
  const later = ofBlock.find(({ name, node }) => name === "err" && node.start >= (region.at(-1) ?? first).end);
  if (!later) return false;
  // `n, err :=` reuses an `err` of its block, as long as `n` is new.
  const { declaration } = later;
  const declaresAnother = ofBlock.some((other) => other !== later && other.declaration === declaration);
  const isError = (typeOfBinding(later) ?? "error") === "error";
  return !(declaration.type === "short_var_declaration" && declaresAnother && isError);
}
