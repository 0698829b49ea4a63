// After:  package com.acme;  public enum Status {}

import type { Report } from "../../workspace/report.js";
import type { JavaKind } from "../java/java-type.js";
import { createType, type NewType } from "../java/new-file.js";
import type { JavaProject } from "../java/project.js";

interface Options extends Pick<NewType, "name" | "package" | "source" | "module"> {
  readonly kind: JavaKind;
}

export function createJavaFile(project: JavaProject, { kind, ...place }: Options): Promise<Report> {
  const keyword = kind === "annotation" ? "@interface" : kind;
  const components = kind === "record" ? "()" : "";
  return createType(project, {
    ...place,
    noun: kind,
    header: () => `public ${keyword} ${place.name}${components}`,
    isSatisfiedBy: (existing) => existing.kind === kind,
  });
}
