export const STRICTNESS_NAMES = ["cst", "smart", "ast", "relaxed", "signature", "template"] as const;

export type StrictnessName = (typeof STRICTNESS_NAMES)[number];

/** What may differ between a pattern and the code that it matches. */
export interface Strictness {
  /** Punctuation and keywords that only the code has. */
  readonly extraPunctuation?: boolean;
  /** Punctuation and keywords that only the pattern has. */
  readonly missingPunctuation?: boolean;
  readonly comments?: boolean;
  /** Anything after the last part of a node that the pattern names, such as an `else`. */
  readonly tail?: boolean;
  /** The `;` at the end of a statement, where the code does without. */
  readonly terminator?: boolean;
  /** The letter case of keywords. */
  readonly keywordCase?: boolean;
  readonly text?: boolean;
  readonly kinds?: boolean;
}

export const STRICTNESS: Readonly<Record<StrictnessName, Strictness>> = {
  cst: {},
  smart: { extraPunctuation: true, comments: true, tail: true },
  ast: { extraPunctuation: true, missingPunctuation: true },
  relaxed: { extraPunctuation: true, missingPunctuation: true, comments: true },
  signature: { extraPunctuation: true, missingPunctuation: true, comments: true, text: true },
  template: { extraPunctuation: true, comments: true, kinds: true },
};
