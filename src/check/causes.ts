/** Why something was not checked, in words that blocks with the same cause share, and what would have it checked. */
export interface Cause {
  what: string;
  mend: string;
  /** The packages that a `modules` line would have to provide. */
  imports?: string[];
}

export function lacksModules(imports: string[]): Cause {
  return {
    what: 'Packages that nothing provides',
    mend: 'List their modules in docproof.json, or pass --network.',
    imports,
  };
}
