import * as z from "zod";

/** Only what has this form is given to git as a commit, so it can be neither an option nor the name of a ref. */
export const commitId = z.string().regex(/^[0-9a-f]{40}(?:[0-9a-f]{24})?$/);
