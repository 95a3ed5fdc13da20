/** What a system leaves in folders and archives of its own accord. */
export const isClutter = (path: string): boolean =>
  /\/$|(^|\/)(\.[^./]|__MACOSX\/|Thumbs\.db$|desktop\.ini$)/.test(path);

/** Files that come with data and hold none. */
export const isNotice = (path: string): boolean =>
  /(^|\/)(readme|licen[sc]e|md5sum)(\.\w+)?$/i.test(path);
