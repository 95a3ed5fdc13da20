/** One word for a POSIX shell, within which nothing is expanded. */
function quoted(word: string): string {
  return /^[\w./:+,@-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** The command that runs a macro on some files, for sh, bash or zsh. */
export function commandLine(macro: string, files: readonly string[]): string {
  const paths = files.map((file) => (/^-./.test(file) ? `./${file}` : file));
  return ['patina', 'run', macro, ...paths].map(quoted).join(' ');
}
