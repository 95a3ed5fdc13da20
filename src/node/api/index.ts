/** All that the package exports. Every name here is promised for good; docs/api.md is the manual. */
export * from '../jobs';
export { findPaths, type Proposal } from '../../core/macro/findPaths';
export type { ToolQuery } from '../../core/macro/findTools';
export type { Data, DataOf, Kind } from '../../core/model/data';
export { InputError } from '../../core/model/errors';
export type { Sequence } from '../../core/model/sequence';
export { read, write } from './formats';
export { registerTool, type OwnTool } from './ownTools';
export { registerViewer, type OwnViewer } from './ownViewers';
export { run, type Input, type RunOptions, type RunResult } from './run';
export { describeTool, listTools, type ToolDescription } from './tools';
