import { InputError } from '../../core/model/errors';
import type { ImportSource } from './importer';
import { Client } from '../http';
import { getAddress, type Service, type Settings } from '../settings';

/** A public file that can be imported by its name. */
export interface Download {
  name: string;
  title: string;
  service: Service;
  path: string;
  /** Roughly, as it is downloaded. */
  megabytes: number;
  terms: string;
}

export const DOWNLOADS: readonly Download[] = [
  {
    name: 'swissprot',
    title: 'UniProtKB/Swiss-Prot',
    service: 'ebi_downloads',
    path: '/uniprot/current_release/knowledgebase/complete/uniprot_sprot.fasta.gz',
    megabytes: 95,
    terms: 'CC BY 4.0',
  },
  {
    name: 'pdb_seq',
    title: 'Protein chains of the PDB',
    service: 'wwpdb',
    path: '/pdb/derived_data/pdb_seqres.txt.gz',
    megabytes: 70,
    terms: 'CC0',
  },
  {
    name: 'pfam',
    title: 'Pfam-A profiles',
    service: 'ebi_downloads',
    path: '/Pfam/current_release/Pfam-A.hmm.gz',
    megabytes: 400,
    terms: 'CC0',
  },
  {
    name: 'prosite',
    title: 'PROSITE',
    service: 'expasy',
    path: '/prosite/prosite.dat',
    megabytes: 30,
    terms: 'Commercial use needs a licence from SIB',
  },
];

export function downloadAddress({ service, path }: Download, settings: Settings): string {
  return getAddress(settings, service) + path;
}

export async function openDownload(download: Download, settings: Settings): Promise<ImportSource> {
  const origin = downloadAddress(download, settings);
  const hint = `Download ${origin} yourself, and import the file.`;
  const { response, stream } = await new Client(download.service, settings)
    .open(download.path)
    .catch((error: Error) => {
      throw new InputError(error.message, hint);
    });
  if (!response.ok) {
    await response.body?.cancel();
    throw new InputError(
      `${origin} was not found (status ${response.status}).`,
      'The file may have moved. Download it from its publisher, and import it.',
    );
  }
  const modified = Date.parse(response.headers.get('Last-Modified') ?? '');
  return {
    origin,
    stream,
    size: Number(response.headers.get('Content-Length')) || undefined,
    modified: modified ? new Date(modified) : undefined,
  };
}
