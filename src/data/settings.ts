import { InputError } from '../core/model/errors';

/** The outside services, each with its usual base address. */
export const SERVICES = {
  uniprot: { title: 'UniProt', address: 'https://rest.uniprot.org' },
  rcsb_files: { title: 'RCSB PDB files', address: 'https://files.rcsb.org' },
  rcsb_data: { title: 'RCSB PDB data', address: 'https://data.rcsb.org' },
  rcsb_search: { title: 'RCSB PDB search', address: 'https://search.rcsb.org' },
  pdbe: { title: 'PDBe', address: 'https://www.ebi.ac.uk/pdbe' },
  interpro: { title: 'InterPro', address: 'https://www.ebi.ac.uk/interpro/api' },
  alphafold: { title: 'AlphaFold DB', address: 'https://alphafold.ebi.ac.uk' },
  dispatcher: { title: 'EBI Job Dispatcher', address: 'https://www.ebi.ac.uk/Tools/services/rest' },
  ebi_downloads: { title: 'EBI downloads', address: 'https://ftp.ebi.ac.uk/pub/databases' },
  wwpdb: { title: 'wwPDB downloads', address: 'https://files.wwpdb.org/pub' },
  expasy: { title: 'Expasy downloads', address: 'https://ftp.expasy.org/databases' },
} as const;

export type Service = keyof typeof SERVICES;

export const SERVICE_NAMES = Object.keys(SERVICES) as Service[];

/** What a user or a site has set. It is stored as JSON, so fields may be added but never changed. */
export interface Settings {
  /** Of this format. Absent means 1. */
  version?: number;
  /** No request leaves this computer. Addresses on it, such as a local mirror's, still answer. */
  offline?: boolean;
  /** The user's own address, which EBI asks for with every job. */
  email?: string;
  /** The Job Dispatcher's name for InterProScan, which changes with its version. */
  interproscan?: string;
  addresses?: Partial<Record<Service, string>>;
}

const VERSION = 1;

/** Later layers override earlier ones, field by field. */
export function mergeSettings(layers: readonly Settings[]): Settings {
  // Guessing at them could turn a user's `offline` off.
  if (layers.some(({ version = 1 }) => version > VERSION)) {
    throw new InputError('The settings were written by a newer Patina.', 'Update Patina.');
  }
  const set = <T extends object>(record: T | undefined): T =>
    Object.fromEntries(
      Object.entries(record ?? {}).filter(([, value]) => value !== undefined && value !== ''),
    ) as T;
  const merged: Settings = {};
  for (const layer of layers) {
    const addresses = { ...merged.addresses, ...set(layer.addresses) };
    Object.assign(merged, set(layer), { addresses });
  }
  return merged;
}

export function getAddress(settings: Settings, service: Service): string {
  return (settings.addresses?.[service] ?? SERVICES[service].address).replace(/\/+$/, '');
}

export const isEmail = (text: string): boolean => /^[^\s@]+@[^\s@]+\.[^\s@]+$/.test(text);
