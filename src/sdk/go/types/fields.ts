import { hasDefaultStyle } from "../../emit/defaults.js";
import { describeField, quoted } from "../../emit/text.js";
import type { Parameter, Serialization } from "../../model/api.js";
import { underlying } from "../../model/inspect.js";
import type { Field } from "../../model/types.js";
import type { Row } from "../source/columns.js";
import { comment, withDeprecation } from "../source/comments.js";
import type { GoFile } from "../source/file.js";
import { goType, hasNil, nilable } from "./expressions.js";

/** The names that a struct tag can hold as they are. */
const PLAIN_NAME = /^(?!-$)[\p{L}\p{N}!#$%&()*+\-./:;<=>?@[\]^_{|}~]+$/u;

/** A field of a struct. With `needsPointer`, it is a pointer even if it is required. */
export function fieldRow(field: Field | Parameter, file: GoFile, needsPointer = false): Row {
  return {
    comment: comment(withDeprecation(describeField(field), field), "\t"),
    cells: [field.name, fieldType(field, file, needsPointer), tagsOf(field)],
  };
}

/** Whether null and absent are both possible, and differ on the wire. */
function isTristate(field: Field | Parameter): boolean {
  return !field.required && field.type.kind === "nullable" && !("in" in field);
}

function fieldType(field: Field | Parameter, file: GoFile, needsPointer: boolean): string {
  const { type, required } = field;
  if (type.kind === "nullable" && isTristate(field)) {
    return `${file.use("param", "Nullable")}[${goType(type.type, file)}]`;
  }
  return required && !needsPointer ? goType(type, file) : nilable(type, file);
}

export function styleTag({ style, explode, allowReserved }: Serialization & { allowReserved?: boolean }): string {
  return [style, explode && "explode", allowReserved && "allowReserved"].filter(Boolean).join(",");
}

function tagsOf(field: Field | Parameter): string {
  const { wireName, required, type } = field;
  const isPlain = PLAIN_NAME.test(wireName);
  const value = underlying(type);
  const tags = {
    ["in" in field ? field.in : "json"]: (isPlain ? wireName : "") + (required ? "" : ",omitzero"),
    name: isPlain ? undefined : wireName,
    style: "in" in field && !hasDefaultStyle(field) ? styleTag(field) : undefined,
    const: value.kind === "literal" ? String(value.value) : undefined,
    nullable: required && type.kind === "nullable" && hasNil(type) ? "true" : undefined,
  };
  const text = Object.entries(tags)
    .flatMap(([key, content]) => (content === undefined ? [] : `${key}:${quoted(content)}`))
    .join(" ");
  return text.includes("`") ? quoted(text) : `\`${text}\``;
}
