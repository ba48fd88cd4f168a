import { formatDiagnostic } from '../../src/core/diagnostic.ts';
import { loadSite } from '../../src/load/load-site.ts';
import { PageStore } from '../../src/load/pages/page-store.ts';
import { folderWith } from './project.ts';

export const load = (dir) => loadSite(dir, new PageStore());
export const siteOf = (files) => load(folderWith(files));
export const diagnosticsOf = ({ diagnostics }) => diagnostics.map(formatDiagnostic).join('\n');
