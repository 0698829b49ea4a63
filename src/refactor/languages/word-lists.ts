// The files in `grammars/` write a list of names with spaces between, and a long one as several such lines.

export function wordsIn(lines: readonly string[] = []): string[] {
  return lines.flatMap((line) => line.split(" "));
}

export function hasWord(line: string | undefined, word: string): boolean {
  return line?.includes(word) === true && line.split(" ").includes(word);
}

export function isListed(lines: readonly string[] | undefined, word: string): boolean {
  return lines?.some((line) => hasWord(line, word)) ?? false;
}
