import { describe, expect, it } from 'vitest';
import { dispatcher, searchJson } from '../../../../test/loopback';
import { run, SAMPLES } from '../../../../test/run';
import { recorded, servedResources } from '../../../../test/services';
import { hasShared } from '../../../../test/shared';
import { readInput } from '../../formats/read';
import { checkMacro } from '../../macro/check';
import { ungap } from '../../model/alignment';
import { Cancelled } from '../../model/errors';

const QUERY = '>secret name\nMVHLTPEEKSAVTALWGKV\n';

async function setUp(result, routes = {}) {
  const service = dispatcher(result);
  const { resources, server } = await servedResources({ ...routes, ...service.routes });
  const sent = () => service.jobs.map(({ form }) => Object.fromEntries(form));
  return {
    service,
    server,
    resources,
    sent,
    go: (macro, input = QUERY) => run(macro, input, { resources }),
  };
}

describe('-remote', () => {
  it('sends nothing without an e-mail address', async () => {
    await expect(run('search -remote', QUERY)).rejects.toThrow(/--email.*Nothing was sent/);
    expect(checkMacro('interproscan').faults[0].message).toContain('Add -remote');
  });

  it('searches with values that the service takes, and names what ran', async () => {
    const { go, sent } = await setUp((form) => searchJson(form, { P68871: 1e-30, Q00001: 0.008 }), {
      'dispatcher/ncbiblast/parameterdetails/exp':
        '<values><value><value>1e-2</value></value><value><value>1e-3</value></value></values>',
    });
    const { text, provenance, warnings } = await go(
      'wublast2 -remote -evalue 0.005 -hits 30 -sensitive',
    );
    expect(sent()).toMatchObject([
      {
        email: 'user@example.org',
        program: 'blastp',
        database: 'uniprotkb_swissprot',
        exp: '1e-2',
        scores: '50',
        gapopen: '11',
        sequence: '>s1\nMVHLTPEEKSAVTALWGKV\n',
      },
    ]);
    expect(text).toBe(
      'secret\tsp|P68871|HBB_HUMAN\t100.000\t19\t0\t0\t1\t19\t1\t19\t1.00e-30\t99.0\n',
    );
    expect(provenance.method).toMatch(/^BLASTP 2.16.0\+ at EBI/);
    expect(provenance.library).toBe('uniprotkb_swissprot at EBI (572,970 sequences)');
    expect(provenance.options).not.toHaveProperty('composition');
    expect(warnings).toEqual(['-sensitive has no effect with -remote.']);
  });

  it('sends neither names nor metadata, and gives both back', async () => {
    const { go, sent } = await setUp((form) => searchJson(form));
    const { value } = await go('search -remote', SAMPLES);
    expect(value.queries).toEqual(readInput(SAMPLES).parts[0].sequences);
    expect(JSON.stringify(sent())).not.toMatch(/same|other|007/);
  });

  it('keeps to 30 jobs at a time, over all steps, and spares the rest when one fails', async () => {
    const { go, service } = await setUp((form) =>
      form.get('sequence').endsWith('\nMW\n') ? undefined : searchJson(form),
    );
    const queries = Array.from({ length: 35 }, (_, i) => `>q${i}\nM${'W'.repeat(i + 1)}\n`).join(
      '',
    );
    const { steps } = await go('search -remote, ssearch -remote', queries);
    expect([service.jobs.length, service.mostAtOnce]).toEqual([70, 30]);
    expect(steps.map(({ value }) => value.hits.length)).toEqual([34, 34]);
    expect(steps[0].warnings).toEqual([
      expect.stringMatching(/no result for q0 \(job ncbiblast-\d+\)/),
    ]);
  });

  it('takes up a job that was broken off, without sending it again', async () => {
    const { resources, service, server } = await setUp(() => 'done');
    const jobs = [{ tool: 'fasta', parameters: { sequence: 'M' }, types: ['out'] }];
    const cancel = (_, activity) => {
      if (activity.includes('fasta-0')) throw new Cancelled();
    };
    await expect(resources.remote(jobs, cancel)).rejects.toThrow('Cancelled');
    server.routes['dispatcher/fasta/status/fasta-0'] = { status: 503 };
    await expect(resources.remote(jobs, () => {})).rejects.toThrow(
      'no longer reports the status of job fasta-0',
    );
    delete server.routes['dispatcher/fasta/status/fasta-0'];
    expect(await resources.remote(jobs, () => {})).toEqual([
      { tool: 'fasta', id: 'fasta-0', text: 'done' },
    ]);
    expect(service.jobs).toHaveLength(1);
  });

  it('passes on a refusal, and does not repeat a job after a server error', async () => {
    const { go, server } = await setUp(searchJson, {
      'dispatcher/fasta/run': {
        status: 400,
        body: '<error><description>Invalid database.</description></error>',
      },
      'dispatcher/ncbiblast/run': { status: 500 },
    });
    await expect(go('fasta36 -remote -d nothing')).rejects.toThrow(
      'EBI refused the job: Invalid database.',
    );
    await expect(go('search -remote')).rejects.toThrow('status 500');
    await expect(go('search -remote -d I2')).rejects.toThrow('only its own databases');
    expect(server.paths().filter((path) => path.endsWith('/run'))).toHaveLength(2);
  });

  it('chains the rounds of PSI-BLAST until one adds nothing', async () => {
    const { go, sent } = await setUp((form) =>
      searchJson(
        form,
        form.has('previousjobid') ? { P68871: 1e-40, P02144: 1e-9 } : { P68871: 1e-30 },
      ),
    );
    const { value } = await go('psiblast -remote -iterations 5');
    expect(value.hits.map(({ round, evalue }) => [round, evalue])).toEqual([
      [1, 1e-40],
      [2, 1e-9],
    ]);
    expect(sent().map(({ previousjobid, selectedHits }) => [previousjobid, selectedHits])).toEqual([
      [undefined, undefined],
      ['psiblast-0', 'SP:P68871'],
      ['psiblast-1', 'SP:P68871\nSP:P02144'],
    ]);
  });

  it('aligns under the own names, and refuses an alignment of other residues', async () => {
    const { go } = await setUp(
      () => 'MUSCLE (3.8) multiple sequence alignment\n\n\ns2    MK-V\ns1    MKLV\n',
    );
    const { text, provenance } = await go('align -remote -service muscle', '>a x\nMKLV\n>b\nMKV\n');
    expect([text, provenance.method]).toEqual(['>a x\nMKLV\n>b\nMK-V\n', 'MUSCLE 3.8 at EBI']);
    await expect(go('align -remote', '>a\nMKLV\n>b\nMKW\n')).rejects.toThrow(
      'does not hold the residues of b',
    );
  });

  it('turns InterProScan’s matches into tracks, under whichever name the service has it', async () => {
    const row =
      's1\tmd5\t19\tPfam\tPF00042\tGlobin\t3\t7\t1.2E-9\tT\t01-01-2026\tIPR000971\tGlobin\n';
    const { go } = await setUp(() => row, { 'dispatcher/iprscan6/run': { status: 404 } });
    const { value, sides, provenance } = await go('interproscan -remote');
    expect(value.sequences[0].tracks).toEqual({ 'interproscan.pfam': '--DDDDD------------' });
    expect(sides[0].value.rows).toEqual([
      ['secret', 'Pfam', 'PF00042', 'Globin', 3, 7, 1.2e-9, 'IPR000971', 'Globin'],
    ]);
    expect(provenance.method).toBe('InterProScan (iprscan5) at EBI');
  });
});

describe.skipIf(!hasShared)('recorded results', () => {
  it.each([
    ['search', 'ncbiblast-2025'],
    ['fasta36', 'fasta-2019'],
    ['itersearch -iterations 1', 'psiblast-2020'],
  ])('of %s become hits with the identities that EBI reports', async (macro, file) => {
    const reply = recorded(`jdispatcher/${file}.json`);
    const hsps = JSON.parse(reply).hits.flatMap((hit) => hit.hit_hsps);
    const query = hsps[0].hsp_qseq;
    const { value } = await (await setUp(() => reply)).go(`${macro} -remote`, `>ALS\n${query}\n`);
    expect(value.hits).toHaveLength(hsps.length);
    value.hits.forEach((hit, i) => {
      expect(ungap(hit.queryRow)).toBe(query.slice(hit.queryStart - 1, hit.queryEnd));
      expect(ungap(hit.subjectRow)).toHaveLength(hit.subjectEnd - hit.subjectStart + 1);
      expect((100 * hit.identities) / hit.columns).toBeCloseTo(hsps[i].hsp_identity, 0);
    });
  });

  it('of Clustal Omega become an alignment', async () => {
    const reply = String(recorded('jdispatcher/clustalo.aln-clustal_num.txt'));
    const { text: input } = await run('fasta', reply);
    const { text, provenance } = await (
      await setUp(() => reply)
    ).go('align -remote', input.replaceAll('-', ''));
    expect([text, provenance.method]).toEqual([input, 'Clustal Omega 1.2.4 at EBI']);
  });
});
