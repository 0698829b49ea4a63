import { type Binding, isVariable, ownerOf } from "../../../analysis/bindings.js";
import { receiverBinding } from "../../../analysis/functions.js";
import { genericsOf } from "../../../extract-function/generics.js";
import { isPassed } from "../../../extract-function/home.js";
import type { Frame, Language, Passing, Plan } from "../../../extract-function/language.js";
import { temporaryName } from "../../../extract-function/naming.js";
import { argumentList, bracketed, docLines, parameterList, spaced } from "../../../extract-function/printing.js";
import type { Site } from "../../../extract-function/site.js";
import { givenTypeOf } from "../../../extract-function/types.js";
import type { Warning } from "../../../outcome.js";
import { refusalAt } from "../../../outcome.js";
import { type Type, wordsOfType } from "../../../types/type.js";
import { nameWithVisibility } from "../visibility.js";
import { isExported, lostModuleVariables } from "./module-variables.js";
import { isAsyncGenerator, obstacles } from "./obstacles.js";
import { decoratorLike, memberKind, methodOf } from "./receivers.js";

export const pythonExtraction: Language = {
  obstacles,
  memberKind,
  nesting: "closure",
  definesInOrder: true,
  needsTypes: () => false,
  pass({ name }, type, site, mustShare): Passing | undefined {
    const hint = type && (isAnnotated(site) || givenTypeOf(site, name)) ? `: ${asHint(type, site)}` : "";
    return mustShare ? undefined : { parameter: name + hint, argument: name };
  },
  declare: () => undefined,
  unset: "fails",
  handsBack: isExported,
  warnings: (plan) => [...misleadingName(plan.site), ...lostModuleVariables(plan)],
  guard: (condition, statement) => [`if ${condition}:`, `\t${statement}`],
  words: {
    true: "True",
    false: "False",
    equals: (variable, text) => `${variable} == ${text}`,
    absent: { value: "None", isPresent: (variable) => `${variable} is not None` },
    flagType: "bool",
    labelType: "str",
  },
  bundle: {
    type: (slots) =>
      slots.every(({ type, binding }) => type && binding)
        ? `tuple[${slots.map(({ type }) => type).join(", ")}]`
        : undefined,
    pack: (entries) => entries.map(({ value }) => value ?? "None").join(", "),
    unpack: (slots, call) => [`${slots.map(({ name }) => name).join(", ")} = ${call}`],
  },
  delegate(call, site): string[] | undefined {
    const item = temporaryName(site, "item");
    return isAsyncGenerator(site) ? [`async for ${item} in ${call}:`, `\tyield ${item}`] : undefined;
  },
  frame,
};

function misleadingName({ request, first }: Site): Warning[] {
  const fitting = nameWithVisibility(request);
  if (fitting === undefined) return [];
  const message = `In Python only the name shows visibility. For it to be ${request.visibility}, call it \`${fitting}\`.`;
  return [{ node: first, message }];
}

function isAnnotated({ first, unit }: Site): boolean {
  const scope = first.pathTo().findLast((node) => node.is("function")) ?? unit.root;
  return scope.descendants().some(({ type }) => type === "type");
}

/** A hint is evaluated when the `def` runs, so one that names what may not exist by then is written as a string. */
function asHint(type: Type, { unit, first }: Site): Type {
  const top = first.pathTo(unit.root).at(-1) ?? first;
  const isLate = (word: string): boolean => {
    const node = unit.scopes.lookup(word, first)?.node;
    return node !== undefined && (node.start >= top.start || node.enclosing("branch") !== undefined);
  };
  const isPostponed = unit.root.children.some(
    (node) => node.type === "future_import_statement" && node.text.includes("annotations"),
  );
  const isString = type.startsWith('"') && type.indexOf('"', 1) === type.length - 1;
  const mixesStrings = type.includes("|") && type.includes('"');
  if (isPostponed || isString || !(mixesStrings || wordsOfType(type).some(isLate))) return type;
  return type.includes("Literal") ? `'${type.replaceAll("'", '"')}'` : `"${type.replaceAll('"', "")}"`;
}

function frame(plan: Plan): Frame {
  const { site, home, handover } = plan;
  const { request } = site;
  const method = home.kind === "function" ? undefined : methodOf(site);
  const receiver = method && receiverBinding(method)?.name;
  const decorator = method && decoratorLike(method);
  const isAsync = site.isAsync || isAsyncGenerator(site);
  if (isAsyncGenerator(site) && handover.results.length > 0) {
    throw refusalAt(site.first, "An asynchronous generator cannot hand results back.", "Select lines that only yield.");
  }
  const parameters = parameterList(plan, ...(receiver ? [receiver] : []));
  const generics = bracketed(genericsOf(plan).declarations, "[", "]");
  const header = spaced(isAsync && "async", `def ${request.name}${generics}(${parameters})${resultHint(plan)}:`);
  const object = method && (receiver ?? home.owner?.part("class.name")?.text);
  const call = `${object ? `${object}.` : ""}${request.name}(${argumentList(plan)})`;
  const keyword = site.yields ? !isAsync && "yield from" : isAsync && "await";
  const isOperand =
    keyword === "yield from" && (site.exits.length > 0 || site.isExpression) && handover.results.length > 0;
  return {
    head: decorator ? [decorator, header] : [header],
    opening: [...docstring(site), ...scopeStatements(plan)],
    foot: [],
    call: isOperand ? `(${keyword} ${call})` : spaced(keyword, call),
  };
}

function resultHint({ site, handover }: Plan): string {
  const nothing = site.completes || site.exits.length > 0 ? "None" : undefined;
  const type = handover.results.length === 0 ? nothing : handover.type;
  const isWanted = site.request.returns !== undefined || (isAnnotated(site) && !site.yields);
  return type && isWanted ? ` -> ${asHint(type, site)}` : "";
}

function docstring(site: Site): string[] {
  const lines = docLines(site).map((line) => line.replaceAll("\\", "\\\\").replaceAll('"', '\\"'));
  const [first, ...rest] = lines;
  if (first === undefined) return [];
  return rest.length === 0 ? [`"""${first}"""`] : [`"""${first}`, ...rest, '"""'];
}

/** `global` and `nonlocal`, for what the new function assigns but does not own. */
function scopeStatements({ site, home }: Plan): string[] {
  const isDeclared = (binding: Binding): boolean =>
    site.mentionsOf(binding).some(({ node }) => node.is("global", "nonlocal"));
  const assigned = site.occurrences.flatMap(({ binding, writer }) =>
    writer && binding && site.ownNodes.includes(writer) ? [binding] : [],
  );
  const borrowed = [...new Set(assigned)].filter(
    (binding) =>
      !site.holds(binding.node) && !isDeclared(binding) && !(isVariable(binding) && isPassed(binding, home, site)),
  );
  return ["global", "nonlocal"].flatMap((keyword) => {
    const names = borrowed
      .filter((binding) => ownerOf(binding).is("function") === (keyword === "nonlocal"))
      .map(({ name }) => name);
    return names.length > 0 ? [`${keyword} ${names.join(", ")}`] : [];
  });
}
