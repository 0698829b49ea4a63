import { otherSide, SIDES, type Side, type Versions } from "../../text/pieces.js";
import type { Plan } from "../plan.js";
import type { Item } from "../reading/layout.js";
import { type Binding, bindingsOf, isImport } from "../reading/names.js";
import { anyItem, type Entry } from "./entry.js";
import { mayRepeat } from "./twins.js";

interface NewBinding extends Binding {
  readonly entry: Entry;
  readonly statement: Item;
}

function bindingKeys({ core }: Item): string[] {
  return bindingsOf(core).map(({ key }) => key);
}

/** Where both sides import one name in different statements: once is enough, and two sources are a conflict. */
export function planImports(entries: readonly Entry[], items: Versions<readonly Item[]>, plan: Plan): void {
  const imports = entries.filter((entry) => !entry.dispute && isImport(anyItem(entry).core));
  if (imports.length === 0) return;
  const added = { mine: newBindings(imports, "mine"), generated: newBindings(imports, "generated") };
  const repeated: NewBinding[] = [];
  for (const [key, generated] of added.generated) {
    const mine = added.mine.get(key);
    if (!mine || mine.entry === generated.entry) continue;
    if (mine.origin === generated.origin) repeated.push(generated);
    else {
      contest(mine, "mine", plan);
      contest(generated, "generated", plan);
    }
  }
  for (const side of SIDES) contestHiddenImports(entries, added[side], side, plan);
  const surplus = [...repeated, ...SIDES.flatMap((side) => regroupedAndRemoved(added[side], items, side, plan))];
  for (const binding of surplus) {
    const together = surplus.filter(({ entry }) => entry === binding.entry);
    plan.drop(isWholeStatement(together) ? binding.statement.core : binding.part);
  }
}

/** Old imports that `side` only put into another statement, and that the other side removed. */
function regroupedAndRemoved(
  added: ReadonlyMap<string, NewBinding>,
  items: Versions<readonly Item[]>,
  side: Side,
  plan: Plan,
): NewBinding[] {
  const kept = new Set(items[otherSide(side)].flatMap(bindingKeys));
  return items.base.flatMap(({ core }) =>
    bindingsOf(core).flatMap(({ key, part, origin }) => {
      const binding = added.get(key);
      return binding?.origin === origin && !kept.has(key) && !plan.neededBy(part) ? binding : [];
    }),
  );
}

/** One side imports a name that the other now declares. */
function contestHiddenImports(
  entries: readonly Entry[],
  added: ReadonlyMap<string, NewBinding>,
  side: Side,
  plan: Plan,
): void {
  if (added.size === 0) return;
  const other = otherSide(side);
  for (const entry of entries) {
    const item = entry.base || entry[side] ? undefined : entry[other];
    const isDeclaration = item && !mayRepeat(item.core);
    const binding = isDeclaration && added.get(item.identity?.name ?? "");
    if (!binding) continue;
    contest(binding, side, plan);
    plan.contest(item.core, other);
  }
}

function contest(binding: NewBinding, side: Side, plan: Plan): void {
  plan.contest(isWholeStatement([binding]) ? binding.statement.core : binding.part, side);
}

function isWholeStatement(bindings: readonly NewBinding[]): boolean {
  const [first] = bindings;
  if (!first || (first.entry.mine && first.entry.generated)) return false;
  return bindings.length === bindingsOf(first.statement.core).length;
}

function newBindings(entries: readonly Entry[], side: Side): Map<string, NewBinding> {
  const added = new Map<string, NewBinding>();
  for (const entry of entries) {
    const statement = entry[side];
    if (!statement || statement.core.text === entry.base?.core.text) continue;
    const known = new Set(entry.base ? bindingKeys(entry.base) : []);
    for (const binding of bindingsOf(statement.core)) {
      if (!known.has(binding.key)) added.set(binding.key, { ...binding, entry, statement });
    }
  }
  return added;
}

/**
 * An import that one side removed stays for the names that are still needed, and for those that the other side added
 * to it. Undefined if there are none, or if the remover now gets the same names from elsewhere.
 */
export function survivingImport(
  entry: Entry,
  remover: Side,
  removersItems: readonly Item[],
  plan: Plan,
): Entry[] | undefined {
  const keeper = otherSide(remover);
  const [base, kept] = [entry.base, entry[keeper]];
  if (!base || !kept) return undefined;
  const old = new Map(bindingsOf(base.core).map(({ name, part }) => [name, part]));
  const isWanted = ({ name }: Binding): boolean => {
    const part = old.get(name);
    return part === undefined || plan.neededBy(part) !== undefined;
  };
  const bindings = bindingsOf(kept.core);
  const isNeeded = bindings.some((binding) => old.has(binding.name) && isWanted(binding));
  const elsewhere = new Set(removersItems.flatMap(bindingKeys));
  const hasMoved = bindingKeys(base).some((key) => elsewhere.has(key));
  if (!bindings.some(isWanted) || (hasMoved && !isNeeded)) return undefined;
  for (const binding of bindings) if (!isWanted(binding)) plan.drop(binding.part);
  return [{ [keeper]: kept }];
}
