import { defineConfig } from 'astro/config';
import docproof from './src/index.ts';

export default defineConfig({
  integrations: [docproof({ check: true })],
});
