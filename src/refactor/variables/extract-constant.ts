// Before: def page_count(rows): return math.ceil(rows / 25)
// After:  PAGE_SIZE = 25
//         def page_count(rows): return math.ceil(rows / PAGE_SIZE)

import { counted } from "../../wording.js";
import { occurrencesIn } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import { quoted } from "../analysis/expressions.js";
import { checkName, checkNameIsFree, nameCapturedAt } from "../analysis/names.js";
import type { Unit } from "../analysis/unit.js";
import type { Refactoring } from "../carry-out.js";
import { indentBeside } from "../edits/insert-declaration.js";
import { substitutionEdits } from "../edits/substitute.js";
import { inContainer, refusalAt } from "../outcome.js";
import type { Extraction } from "./extraction.js";
import {
  checkNeedsNothingLater,
  checkTypeIsInReach,
  memberRequest,
  obstacleToLoadTime,
  whyTypesDiffer,
} from "./load-time.js";
import { checkMemberNameIsFree, insertAmong, membersIn, runsOwnCode } from "./members.js";
import { equalOccurrences, fittingOccurrences, replacedBy, selectValue } from "./occurrences.js";
import { type Occurrences, rulesOf } from "./rules.js";

export function planConstant(unit: Unit, request: Extraction): Refactoring {
  const { name } = request;
  checkName(unit, name);
  const value = selectValue(unit, request, true);
  const obstacle = obstacleToLoadTime(value);
  if (obstacle) throw refusalAt(obstacle.node, obstacle.reason, "Use `extract-variable` instead.");

  const homes = homesFor(value, request.placement);
  const range = (request.placement ? homes[0] : homes.at(-1)) ?? unit.root;
  const candidates = request.all ? equalOccurrences(value, range, true) : ([value] as const);
  const { occurrences, warnings } = fittingOccurrences(value, candidates, (some) => whyNotTogether(value, some, range));
  const home = homes.find((outer) => occurrences.every((node) => outer.contains(node))) ?? range;
  const owner = home.is("class") ? home : undefined;
  if (owner) checkMemberNameIsFree(owner, name);
  checkNameIsFree(home, name, occurrences);

  if (owner) checkNeedsNothingLater(owner, value);
  const members = membersIn(home);
  const rules = rulesOf(unit);
  const indent = indentBeside(members[0] ?? value);
  const constant = rules.constant(memberRequest(unit, request, occurrences), owner, indent);
  checkTypeIsInReach(value, constant.type, "constant");
  const declaration = insertAmong(members, placeAmong(members, occurrences), constant.lines.join(`\n${indent}`));
  const container = owner?.part("class.name")?.text ?? owner?.part("class.extended")?.text;
  return {
    edits: [declaration, ...substitutionEdits(replacedBy(occurrences, constant.referenceAt))],
    summary: `New constant \`${name}\`${inContainer(container)} for ${quoted(value)}, used in ${counted(occurrences.length, "place")}.`,
    changes: [
      {
        action: "added",
        kind: "constant",
        name,
        file: unit.file.path,
        container,
        uses: occurrences.length,
        type: constant.type,
      },
    ],
    warnings,
  };
}

/** The classes and modules round a value that could hold the constant, innermost first. */
function homesFor(value: CodeNode, wanted: Extraction["placement"]): CodeNode[] {
  const { unit } = value;
  const { placements } = rulesOf(unit);
  const isNamedClass = (node: CodeNode): boolean =>
    node.part("class.body")?.contains(value) === true &&
    (node.part("class.name") ?? node.part("class.extended")) !== undefined;
  const homes = { class: value.pathTo().filter(isNamedClass), module: [value.enclosing("module") ?? unit.root] };
  const allowed = placements.filter((placement) => (wanted ?? placement) === placement && homes[placement].length > 0);
  if (allowed.length > 0) {
    return allowed[0] === "module" ? homes.module : allowed.flatMap((placement) => homes[placement]);
  }
  const reason =
    wanted === "class" && placements.includes(wanted)
      ? "This code is not in a class."
      : `In ${unit.file.language.name}, a constant goes in a ${placements.join(" or a ")}.`;
  throw refusalAt(value, reason, wanted && "Leave out `--placement`.");
}

function whyNotTogether(selected: CodeNode, occurrences: Occurrences, range: CodeNode): string | undefined {
  if (occurrences.some((node) => (node.enclosing("module") ?? range) !== (selected.enclosing("module") ?? range))) {
    return "It is in another module.";
  }
  // A Go constant can stay untyped, but a Rust one cannot.
  return selected.unit.dialect.traits.ownership ? whyTypesDiffer(selected, occurrences) : undefined;
}

/** How many members come before the constant: the preamble and what it depends on, but none that uses it. */
function placeAmong(members: readonly CodeNode[], occurrences: Occurrences): number {
  const [value] = occurrences;
  const { isPreamble } = rulesOf(value.unit);
  const firstUser = members.findIndex((member) => member.contains(value));
  const preamble = members.findIndex((member, at) => at === firstUser || !isPreamble(member) || runsOwnCode(member));
  const needed = occurrencesIn([value]).flatMap(({ binding }) =>
    binding && !value.contains(binding.node) ? [binding] : [],
  );
  // Without a compiler to order them, definitions run from top to bottom.
  const isOrdered = ({ declaration }: (typeof needed)[number]): boolean =>
    !value.unit.dialect.traits.typed || declaration.is("declarator");
  const lastNeeded = members.findLastIndex((member) =>
    needed.some((binding) => isOrdered(binding) && member.contains(binding.node)),
  );
  const place = Math.max(preamble, lastNeeded + 1);

  const sibling = members[Math.min(place, members.length - 1)];
  const captured = sibling && nameCapturedAt([value], sibling);
  const late = needed.find(({ node }) => lastNeeded >= firstUser && members[lastNeeded]?.contains(node))?.node;
  const blocker = captured ?? late;
  if (blocker) {
    throw refusalAt(blocker, `The value needs ${quoted(blocker)}, which is not defined where the constant would go.`);
  }
  return place;
}
