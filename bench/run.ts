// `npm run bench` runs every benchmark; `npm run bench cull` one; `npm run bench cull split` a part of one.
import { execFileSync } from 'node:child_process';

const BENCHMARKS = [
  'cull',
  'search',
  'library',
  'align',
  'kernels',
  'tree',
  'hmm',
  'predict',
  'structures',
  'structalign',
  'model',
  'geometry',
  'dataset',
  'scaling',
  'viewers',
  'page',
];

const [chosen, ...parts] = process.argv.slice(2);
if (chosen && !BENCHMARKS.includes(chosen)) {
  throw new Error(`There is no benchmark “${chosen}”. Choose from: ${BENCHMARKS.join(', ')}.`);
}
for (const name of chosen ? [chosen] : BENCHMARKS) {
  execFileSync('tsx', [`bench/${name}.ts`, ...parts], { stdio: 'inherit' });
}
