import type { SourceFile } from "../../../../syntax/source-file.js";
import { hasChildOfKind } from "../../../edits/nodes.js";
import { type Imported, isWholeModule } from "../../import-syntax.js";
import { isInTypeStatement, isRequire, read } from "./read.js";

const COMMONJS_SIGN = /\brequire\(|\bmodule\.exports\b|^exports\.\w/m;
const BRACED_NAMES = /\{.+\}/;

export function print(wanted: Imported, file: SourceFile): string {
  const present = read(file);
  const model = (present[0] ?? wanted).statement.text;
  const quote = /["']/.exec(model)?.[0] ?? '"';
  const source = quote + wanted.module + quote;
  const padding = bracePadding([...present, wanted]);
  const statement = usesRequire(file, wanted) ? asRequire(wanted, source, padding) : asImport(wanted, source, padding);
  return model.endsWith(";") ? `${statement};` : statement;
}

/** The entry for `wanted` between the braces of a statement like `host`. */
export function specifierOf(wanted: Imported, host: Imported): string {
  return isRequire(host) ? propertyOf(wanted) : importSpecifierOf(wanted, host);
}

/** An `import` would stop a CommonJS file from loading, and `require` does not exist in a module. */
function usesRequire({ language, path, root, text }: SourceFile, wanted: Imported): boolean {
  if (language.id !== "javascript") return isRequire(wanted);
  if (path.endsWith(".cjs")) return true;
  const isModule =
    path.endsWith(".mjs") || hasChildOfKind(root, "import_statement") || hasChildOfKind(root, "export_statement");
  return !isModule && (isRequire(wanted) || COMMONJS_SIGN.test(text));
}

/** As the first of these statements has it that has braces on one line. */
function bracePadding(imports: readonly Imported[]): string {
  const braced = imports.find(({ statement }) => BRACED_NAMES.test(statement.text));
  return braced && !braced.statement.text.includes("{ ") ? "" : " ";
}

function asRequire(wanted: Imported, source: string, padding: string): string {
  if (wanted.name === "") return `require(${source})`;
  const target = isWholeModule(wanted) ? wanted.local : `{${padding}${propertyOf(wanted)}${padding}}`;
  return `const ${target} = require(${source})`;
}

function asImport(wanted: Imported, source: string, padding: string): string {
  const attributes = wanted.statement.namedChildren.find(({ type }) => type === "import_attribute")?.text;
  const from = attributes ? `${source} ${attributes}` : source;
  if (wanted.name === "") return `import ${from}`;
  const keyword = isInTypeStatement(wanted) ? "import type" : "import";
  if (wanted.name === "*") return `${keyword} * as ${wanted.local} from ${from}`;
  if (wanted.name === "default") return `${keyword} ${wanted.local} from ${from}`;
  return `${keyword} {${padding}${importSpecifierOf(wanted, wanted)}${padding}} from ${from}`;
}

function propertyOf({ name, alias }: Imported): string {
  return alias ? `${name}: ${alias}` : name;
}

function importSpecifierOf({ name, alias, flavour }: Imported, host: Imported): string {
  const prefix = flavour && !isInTypeStatement(host) ? "type " : "";
  return prefix + (alias ? `${name} as ${alias}` : name);
}
