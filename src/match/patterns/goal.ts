/** A pattern as a tree: what the code at one place has to be. */
export type Goal = TokenGoal | BranchGoal | VariableGoal | ListGoal | TextGoal;

interface KindedGoal {
  readonly kind: string;
  readonly kindId: number;
}

export interface TokenGoal extends KindedGoal {
  readonly form: "token";
  readonly text: string;
  /** Punctuation and keywords are not named. */
  readonly isNamed: boolean;
  readonly isComment: boolean;
}

export interface BranchGoal extends KindedGoal {
  readonly form: "branch";
  readonly children: readonly Goal[];
  /** What `hiddenTextOf` must give. Undefined where a list leaves it open. */
  readonly hiddenText?: string;
  /** For the arguments `($A)`: the kind that may stand in their place, as a generator does in `f(x for x in y)`. */
  readonly soleArgumentKindId?: number;
}

/** `$NAME`, or `$$NAME`, which takes punctuation too. With no name it captures nothing. */
export interface VariableGoal {
  readonly form: "variable";
  readonly name?: string;
  readonly namedOnly: boolean;
}

/** `$$$NAME`. */
export interface ListGoal {
  readonly form: "list";
  readonly name?: string;
}

/** A token with metavariables inside, such as `"$NAME"` in a grammar that has no node for the inside of a string. */
export interface TextGoal extends KindedGoal {
  readonly form: "text";
  /** The text before, between and after them. */
  readonly pieces: readonly string[];
  readonly names: readonly (string | undefined)[];
}

/** One way to read a pattern: a node, or several that follow each other. */
export type Reading = readonly [Goal, ...Goal[]];

export function isPunctuation(goal: Goal | undefined): boolean {
  return goal?.form === "token" && !goal.isNamed;
}

/** The metavariables that stand for one node. */
export function nodeNamesIn(goal: Goal): string[] {
  if (goal.form === "branch") return goal.children.flatMap(nodeNamesIn);
  return goal.form === "variable" ? namesIn(goal) : [];
}

export function namesIn(goal: Goal): string[] {
  if (goal.form === "branch") return goal.children.flatMap(namesIn);
  if (goal.form === "text") return goal.names.filter((name) => name !== undefined);
  return goal.form === "token" || goal.name === undefined ? [] : [goal.name];
}
