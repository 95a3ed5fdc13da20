import type { Warn } from '../../model/context';

/** What a system leaves in folders and archives of its own accord. */
export const isClutter = (path: string): boolean =>
  /\/$|(^|\/)(\.[^./]|__MACOSX\/|Thumbs\.db$|desktop\.ini$)/.test(path);

/** Files that come with data and hold none. */
const isNotice = (path: string): boolean => /(^|\/)(readme|licen[sc]e|md5sum)(\.\w+)?$/i.test(path);

/** Whether to read a file. One that is passed over as a notice gets a warning. */
export function holdsData(path: string, warn: Warn): boolean {
  if (!isNotice(path)) return true;
  warn(`${path} is left out: it is taken to hold no data.`);
  return false;
}
