import { InputError } from '../core/model/errors';
import { consult, takeLabels, transact } from './database';
import { DEFAULT_PROJECT, labelNumber, type Project, type Run } from './records';
import type { Transaction } from './stores';

/** Oldest first. The default project is only stored once it has been renamed. */
export async function getProjects(transaction: Transaction): Promise<Project[]> {
  const stored = await transaction.objectStore('projects').getAll();
  const all = stored.some(({ id }) => id === DEFAULT_PROJECT.id)
    ? stored
    : [DEFAULT_PROJECT, ...stored];
  return all.sort((a, b) => a.created - b.created);
}

export const listProjects = (): Promise<Project[]> => consult(getProjects);

export async function findProjectNamed(
  transaction: Transaction,
  name: string,
): Promise<Project | undefined> {
  const wanted = name.trim().toLowerCase();
  return (await getProjects(transaction)).find((each) => each.name.toLowerCase() === wanted);
}

async function putProject(transaction: Transaction, project: Project): Promise<Project> {
  const named = { ...project, name: project.name.trim() };
  if (!named.name) throw new InputError('A project needs a name.', '');
  const other = await findProjectNamed(transaction, named.name);
  if (other && other.id !== project.id)
    throw new InputError(
      `There is already a project called ${other.name}.`,
      'Choose another name.',
    );
  await transaction.objectStore('projects').put(named);
  return named;
}

export async function addProject(
  transaction: Transaction,
  name: string,
  created = Date.now(),
): Promise<Project> {
  const [id] = await takeLabels(transaction, 'P', 1);
  return putProject(transaction, { id, name, created });
}

export function createProject(name: string): Promise<Project> {
  return transact((transaction) => addProject(transaction, name));
}

export function renameProject(project: Project, name: string): Promise<Project> {
  return transact((transaction) => putProject(transaction, { ...project, name }));
}

/** Newest first. */
export async function listRuns(project: string): Promise<Run[]> {
  const runs = await consult((transaction) =>
    transaction.objectStore('runs').index('project').getAll(project),
  );
  return runs.sort((a, b) => labelNumber(b.id) - labelNumber(a.id));
}
