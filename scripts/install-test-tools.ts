import { spawnSync } from 'node:child_process';
import { missingPackages } from './test-tools.ts';

const missing = missingPackages();
if (missing.length > 0) {
  const install = `apt-get update && apt-get install -y ${missing.join(' ')}`;
  const asRoot = process.getuid?.() === 0 ? [] : ['sudo', '--non-interactive'];
  const [program = '', ...args] = [...asRoot, 'env', 'DEBIAN_FRONTEND=noninteractive', 'sh', '-c', install];
  console.error(`Installing what the tests need: ${missing.join(', ')}`);
  spawnSync(program, args, { stdio: 'inherit' });
  if (missingPackages().length > 0) {
    console.error(`\nThe tests need ${missingPackages().join(', ')}. Run:\n  sudo sh -c '${install}'`);
    process.exit(2);
  }
}
