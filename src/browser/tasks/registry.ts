import { VIEWER_TASKS } from './viewers';

/**
 * Short work that the page hands to its background worker with `inBackground(name, ...)`.
 * Parameters and results must be cloneable.
 */
export const TASKS = {
  inspectDraft: async () => (await import('./input')).inspectDraft,
  storeDraft: async () => (await import('./input')).storeDraft,
  storeSelection: async () => (await import('./input')).storeSelection,
  storeNothing: async () => (await import('./input')).storeNothing,
  describeStored: async () => (await import('./stored')).describeStored,
  writeStored: async () => (await import('./stored')).writeStored,
  synthesize: async () => (await import('./synthesis')).synthesize,
  exportArchive: async () => (await import('../../history/archiveWriter')).exportArchive,
  importArchive: async () => (await import('../../history/archive')).importArchive,
  purgeNodes: async () => (await import('../../history/deletion')).purgeNodes,
  settleTabRows: async () => (await import('../../history/deletion')).settleTabRows,
  composeMethods: async () => (await import('../../history/methods')).composeMethods,
  findRepetition: async () => (await import('../../history/repetition')).findRepetition,
  commandFile: async () => (await import('../../history/repetition')).commandFile,
  naturalText: async () => (await import('./stored')).naturalText,
  ...VIEWER_TASKS,
  listLibraries: async () => (await import('./libraries')).list,
  libraryNames: async () => (await import('./libraries')).names,
  removeLibrary: async () => (await import('./libraries')).remove,
  suggestLibraryName: async () => (await import('./libraries')).suggest,
};

export type TaskName = keyof typeof TASKS;
export type Task<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
