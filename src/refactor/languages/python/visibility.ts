/** Python has only a convention. Undefined if the name already says what was asked for. */
export function nameWithVisibility({ name, visibility }: { name: string; visibility?: string }): string | undefined {
  const isPublic = !name.startsWith("_");
  if (visibility === undefined || (visibility === "public") === isPublic) return undefined;
  return isPublic ? `_${name}` : name.replace(/^_+/, "");
}
