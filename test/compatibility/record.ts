// Records the fixtures from a built release: npx tsx test/compatibility/record.ts RELEASE FOLDER
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FIXTURES, openRelease, scratchFolder } from './release';
import { listSurface } from './surface';

Object.assign(process.env, { PATINA_OFFLINE: '1', PATINA_HOME: scratchFolder() });
const [root, folder] = process.argv.slice(2);
const release = openRelease(root);
const save = (name: string, content: string) => writeFileSync(join(folder, name), content);
const samples = `${FIXTURES}/samples.csv`;
const MACRO = 'leaf -p 90 | align | bionj';

mkdirSync(folder, { recursive: true });
save('surface.txt', `${(await listSurface(release)).join('\n')}\n`);
save('program.json', await release.install(`${FIXTURES}/program.mjs`).run(samples));
save('workflow.cwl', await release.patina(['export', '--cwl', MACRO]));
