export interface FileContent {
  readonly bytes: Buffer;
  readonly executable: boolean;
}

/** One file's staged change. No `before` means that it is added; no `after`, that it is deleted. */
export interface FileChange {
  readonly path: string;
  readonly before?: FileContent;
  readonly after?: FileContent;
}

type ChangeStatus = "added" | "modified" | "deleted";

export function statusOf({ before, after }: FileChange): ChangeStatus {
  if (!before) return "added";
  return after ? "modified" : "deleted";
}

export function sameContent(a: FileContent | undefined, b: FileContent | undefined): boolean {
  return a && b ? a.executable === b.executable && a.bytes.equals(b.bytes) : a === b;
}
