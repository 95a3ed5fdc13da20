import type { HeldTask, HeldTaskName } from '../../browser/tasks/viewers';
import { inBackground } from '../runner/background';

const keys = new WeakMap<object, number>();
let lastKey = 0;

/**
 * Runs a task in the background, on a value that is sent there only once. Copying a large
 * alignment at every keystroke would take the page longer than searching it.
 */
export async function onHeld<Name extends HeldTaskName>(
  name: Name,
  ...parameters: Parameters<HeldTask<Name>>
): Promise<ReturnType<HeldTask<Name>>> {
  const [value, ...rest] = parameters;
  const known = keys.get(value);
  const key = known ?? ++lastKey;
  keys.set(value, key);
  const reply =
    (known && (await inBackground('runOnHeld', name, key, rest))) ||
    (await inBackground('runOnHeld', name, key, rest, value));
  return reply?.result as ReturnType<HeldTask<Name>>;
}
