/** Whether a file could be a config, a recipe or a spec, going by its name. */
export function isDataFile(path: string): boolean {
  return /\.(json|ya?ml)$/i.test(path);
}
