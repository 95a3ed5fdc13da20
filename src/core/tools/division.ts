import { sendsAway } from '../model/remote';
import type { ToolCall } from './execute';
import { findTool } from './registry';
import type { Tool } from './tool';

/** How a call's work is divided on a cluster. A call that is given its pairs has no work to divide. */
export function getDivision(call: ToolCall): Tool['divides'] {
  if (sendsAway(call) || call.options.pairs !== undefined) return undefined;
  return findTool(call.tool)?.divides;
}
