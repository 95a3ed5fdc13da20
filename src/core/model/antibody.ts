/** One antibody of an entry, with what it binds. Chains are given by their ids. */
export interface Antibody {
  heavy?: string;
  light?: string;
  antigens: string[];
  /** In lower case: `protein`, `peptide`, `hapten`, `carbohydrate`, `nucleic-acid`. */
  antigenTypes: string[];
  method?: string;
  resolution?: number;
}
