/** Long enough for the browser to have begun the download. */
const KEEP_MS = 60_000;

/** Most file systems stop at 255 bytes, and a browser may add to a name. */
const LONGEST_NAME = 100;

/** A name from data, made one plain file's: no folder, nothing hidden, nothing that turns text round. */
export function plainFileName(name: string): string {
  const plain = name.replace(/[\\/:*?"<>|\p{Cc}\p{Cf}]/gu, '_').replace(/^[\s.]+|[\s.]+$/g, '');
  const extension = /\.\w{1,8}$/.exec(plain)?.[0] ?? '';
  const stem = [...plain.slice(0, plain.length - extension.length)].slice(0, LONGEST_NAME).join('');
  return `${stem || 'file'}${extension}`;
}

/** Hands a file to the browser's downloads. */
export function saveFile(name: string, content: Blob | string, mediaType = 'text/plain'): void {
  const blob = typeof content === 'string' ? new Blob([content], { type: mediaType }) : content;
  const link = document.createElement('a');
  link.href = URL.createObjectURL(blob);
  link.download = plainFileName(name);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS);
}
