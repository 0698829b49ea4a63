import { type ImportSyntax, isWholeModule } from "../../import-syntax.js";
import { join } from "./join.js";
import { print } from "./print.js";
import { isRequire, read } from "./read.js";

/** The text before a name that a doc comment uses as a type, or links to. */
const DOC_REFERENCE = /^\/\*\*.*(\{[^}]*|@(see|extends)\s+)$/s;
const JSX_PRAGMA = /@jsx(Frag)?\s+$/;

export const javascript: ImportSyntax = {
  example: 'import { name } from "module";',
  read,
  print,
  join,
  group: ({ module }) => {
    if (module.startsWith("node:")) return 0;
    return module.startsWith(".") ? 2 : 1;
  },
  // A directive, such as "use client".
  isPreamble: (node) => node.type === "expression_statement" && node.firstChild?.type === "string",
  covers: (present, wanted) => {
    if (present.module !== wanted.module || present.flavour !== undefined) return false;
    const isWholeRequire = isRequire(present) && isWholeModule(present) && isWholeModule(wanted);
    return (present.name === wanted.name || isWholeRequire) && present.local === wanted.local;
  },
  // One is then a type only, which `join` makes a value.
  mayShareName: (present, wanted) => present.module === wanted.module && present.name === wanted.name,
  // JSX may compile to calls of React.createElement.
  isUsedUnnamed: (file, { local }) => local === "React" && /<\/|\/>/.test(file.text),
  isUseInText: (node, before) => node.type === "comment" && (DOC_REFERENCE.test(before) || JSX_PRAGMA.test(before)),
};
