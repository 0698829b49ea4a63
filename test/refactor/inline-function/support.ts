import { refactor } from "../support.js";

/** Inlines and deletes the function `f` of one file. */
export const inline = (file: string, source: string, options: Record<string, unknown> = {}) =>
  refactor("inline-function", file, source, { name: "f", delete: true, ...options });
