import { describe, expect, it, vi } from 'vitest';
import type { Resources } from '../core/model/context';
import { Cancelled, InputError } from '../core/model/errors';
import { filesData, heldFile } from '../core/model/files';
import { inlinePool } from '../core/model/pool';
import { contentSource, firstStage, readSources, type Source } from './input';
import { MacroError, planMacro, runMacro, type RunHost, type StepTask } from './run';
import { runStep, withStepContext, type StepHost } from './step';

const FASTA = '>a\nMKTAYIAKQRQISFVKSHFSRQ\n>b\nMKTAYIAKQRISFVKSHFSRQ\n';

const text = (name: string, content: string) => contentSource(name, async () => content);

const stepHost = (own: Partial<StepHost> = {}) => ({
  pool: { ...inlinePool, shutDown: vi.fn() },
  report: vi.fn(),
  resources: {} as Resources,
  ...own,
});

/** A host that keeps all it is given in memory. The tool `failing` fails. */
function memoryHost(failing?: string, own: Partial<RunHost> = {}) {
  const files = new Map<string, string>();
  const warnings: string[] = [];
  const tasks: StepTask[] = [];
  const folder = {
    writeText: async (path: string, content: string) => void files.set(path, content),
    writeFiles: async () => {},
  };
  const host: RunHost = {
    threads: 1,
    out: { folder, command: 'the command' },
    warn: (message) => warnings.push(message),
    async runTask(task, report) {
      tasks.push(task);
      if (task.call.tool === failing) throw new InputError('It failed.', 'Try again.');
      return runStep(task.call, task.input, stepHost({ report }));
    },
    ...own,
  };
  return { host, files, warnings, tasks };
}

describe('a run', () => {
  it('reads its sources, writes every step and the methods, and prints the last stage', async () => {
    const { host, files, warnings } = memoryHost();
    const sources = [text('one.fa', FASTA), text('two.fa', 'A title line\n>c\nMKTAYIAKQ\n')];
    const run = await runMacro(planMacro('protparam | seqname'), sources, host);
    expect(run).toMatchObject({ written: [{ text: 'a\nb\nc\n' }], steps: { length: 2 } });
    expect(warnings).toEqual([expect.stringMatching(/^two\.fa: .*A title line/)]);
    expect(files.get('2-seqname/result.txt')).toBe('a\nb\nc\n');
    expect(JSON.parse(files.get('1-protparam/provenance.json')!).tool).toBe('protparam');
    expect(files.get('methods.txt')).toMatch(/\(1\) protparam .*\(2\) seqname .*\nthe command\n$/s);
  });

  it('finishes and writes the steps that do not need a failed one', async () => {
    const { host, files, tasks } = memoryHost('compo');
    const run = await runMacro(planMacro('protparam, compo | fasta'), [text('in', FASTA)], host);
    expect(run).toEqual({
      failures: [{ type: 'input', source: 'compo', message: 'It failed.', hint: 'Try again.' }],
    });
    expect(tasks.map(({ call }) => call.tool)).toEqual(['protparam', 'compo']);
    expect(new Set([...files.keys()].map((path) => path.split('/')[0]))).toEqual(
      new Set(['1-protparam', 'methods.txt']),
    );
    expect(files.get('methods.txt')).not.toMatch(/\bcompo\b/);
  });

  it('shares the threads among the calls of a stage', async () => {
    const { host, tasks } = memoryHost(undefined, { threads: 2 });
    await runMacro(planMacro('protparam, compo, seg | fasta'), [text('in', FASTA)], host);
    expect(tasks.map(({ threads }) => threads)).toEqual([1, 1, 1, 2]);
    expect(tasks.map((task) => task.wantsOwnThread)).toEqual([false, true, false, false]);
  });

  it('starts no step after it is cancelled', async () => {
    const stop = new AbortController();
    const own = { signal: stop.signal, onOutput: () => stop.abort() };
    const { host, tasks } = memoryHost(undefined, own);
    const run = await runMacro(planMacro('compo | fasta'), [text('in', FASTA)], host);
    expect(run).toMatchObject({ failures: [{ type: 'cancelled', source: 'fasta' }] });
    expect(tasks).toHaveLength(1);
  });

  it('refuses a macro with a fault, and tells where the fault is', () => {
    expect(() => planMacro('leaf | aling')).toThrow(MacroError);
    expect(() => planMacro('leaf | aling')).toThrow(
      expect.objectContaining({ faults: [expect.objectContaining({ from: 7, to: 12 })] }),
    );
  });

  it('leaves files unread for a tool that reads them itself', async () => {
    const files = filesData([heldFile('in.fa', FASTA)]);
    const source: Source = { ...text('in.fa', FASTA), listFiles: async () => files };
    const read = (macro: string) => readSources([source], firstStage(planMacro(macro)), () => {});
    expect(await read('dataset')).toEqual([files]);
    expect(await read('compo')).toMatchObject([{ kind: 'sequences' }]);
  });
});

describe('a step', () => {
  it('reports progress at most ten times a second, and frees its pool', async () => {
    const clock = vi.spyOn(performance, 'now');
    const host = stepHost();
    await withStepContext(host, async ({ progress }) => {
      for (let time = 0; time < 250; time += 10) {
        clock.mockReturnValue(time);
        progress(time / 1000);
      }
    });
    clock.mockRestore();
    expect(vi.mocked(host.report).mock.calls.map(([news]) => news.fraction)).toEqual([0, 0.1, 0.2]);
    expect(host.pool.shutDown).toHaveBeenCalledOnce();
  });

  it('ends its pool when the signal fires, and stops at its next progress', async () => {
    const stop = new AbortController();
    const host = stepHost({ signal: stop.signal });
    const step = withStepContext(host, async ({ progress }) => {
      stop.abort();
      expect(host.pool.shutDown).toHaveBeenCalledOnce();
      progress(0.5);
    });
    await expect(step).rejects.toBeInstanceOf(Cancelled);
  });

  it('stops when another thread has cancelled it', async () => {
    const host = stepHost({ isCancelled: () => true });
    const step = withStepContext(host, async ({ progress }) => progress(0));
    await expect(step).rejects.toBeInstanceOf(Cancelled);
    expect(host.pool.shutDown).toHaveBeenCalledOnce();
  });
});
