const HEAD_LENGTH = 1024;

const DECLARATIONS = [
  // On the first or second line: a comment as Python and Ruby read it, or one for Emacs or Vim.
  /^(?:.*\r?\n)?(?:[ \t]*#|.*-\*-|.*\bvim?:).*?coding[ \t]*[:=][ \t]*([\w.-]+)/i,
  /^<\?xml[^>]*\sencoding\s*=\s*["']([\w.-]+)/,
  /^@charset\s+["']([\w.-]+)/,
  // HTML, JSP and PHP. In any other file, such markup is only a string.
  /^\s*<.*?(?:charset|pageEncoding|declare\s*\(\s*encoding)\s*=\s*["']?([\w.-]+)/is,
];

/** The encoding that a file names for itself, which need not be one that exists. */
export function encodingDeclaredIn(bytes: Buffer): string | undefined {
  const head = bytes.toString("latin1", 0, HEAD_LENGTH);
  return DECLARATIONS.map((declaration) => declaration.exec(head)?.[1]).find((name) => name !== undefined);
}
