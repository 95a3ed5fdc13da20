import type { Warn } from '../../model/context';

/** Folders, and the hidden files that an operating system adds to them. */
export const isSystemFile = (path: string): boolean =>
  /\/$|(^|\/)(\.[^./]|__MACOSX\/|Thumbs\.db$|desktop\.ini$)/.test(path);

/** Files that come with data and hold none. */
const isNotice = (path: string): boolean => /(^|\/)(readme|licen[sc]e|md5sum)(\.\w+)?$/i.test(path);

/** Whether to read a file. One that is skipped as a notice gets a warning. */
export function holdsData(path: string, warn: Warn): boolean {
  if (!isNotice(path)) return true;
  warn(`${path} is left out: its name suggests that it holds no data.`);
  return false;
}
