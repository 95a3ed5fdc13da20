import { parentPort, type MessagePort } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import type { Progress } from '../core/model/context';
import { attempt, type Outcome } from '../core/model/errors';
import type { Output } from '../core/model/output';
import { createKernelHost, type KernelHost } from '../../workers/kernelHost';
import type { NodeStep } from './step';

export interface NodeWorker extends KernelHost {
  runStep(
    step: NodeStep,
    progress: Progress,
    expect: (seconds: number) => void,
  ): Promise<Outcome<Output>>;
}

const api: NodeWorker = {
  ...createKernelHost(),
  runStep: (step, progress, expect) =>
    attempt(async () => (await import('./step')).runNodeStep(step, progress, { expect })),
};

expose(api, nodeEndpoint(parentPort as MessagePort));
