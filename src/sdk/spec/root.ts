import { InputError } from "../../errors.js";
import type { SpecFile } from "./files.js";
import { SpecFault } from "./problems.js";
import { asNode, asText, type Node } from "./values.js";

/** The top of the main file, if that is an OpenAPI document of a version that can be read. */
export function checkedRoot({ value, address }: SpecFile): Node {
  const where = { path: address };
  const remedy = "Give an OpenAPI 2.0, 3.0 or 3.1 document.";
  if (value === undefined) throw new InputError("This file is empty.", { where, remedy });
  if (asText(value)?.startsWith("version https://git-lfs")) {
    throw new InputError("This is a Git LFS pointer, not the OpenAPI document itself.", {
      where,
      remedy: "Run `git lfs pull`.",
    });
  }
  const root = asNode(value);
  const key = root.openapi === undefined ? "swagger" : "openapi";
  if (root[key] === undefined) {
    throw new InputError("This is not an OpenAPI document: it has no `openapi` or `swagger` key.", { where, remedy });
  }
  const version = asText(root[key]) ?? "";
  if (!/^(?:2(?:\.0)*|3|3\.[01](?:\.[\w-]+)?)$/.test(version)) {
    throw new SpecFault({ node: root, key }, `The OpenAPI version \`${version}\` is not supported.`, remedy);
  }
  return root;
}
