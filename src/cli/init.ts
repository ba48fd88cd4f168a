import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { UsageError } from '../core/diagnostic.ts';
import { filesBelow, isFolder, writeWithFolders } from '../core/files.ts';
import { packagePath } from '../core/package.ts';
import { configName } from '../load/config/read-config.ts';

export function initCommand(dir: string): void {
  if (existsSync(dir) && (!isFolder(dir) || readdirSync(dir).some((name) => !name.startsWith('.')))) {
    throw new UsageError(
      `${dir} is not empty, and is left as it is. Name a new folder, or try its pages with: docproof check ${dir} --plan`,
    );
  }
  const starter = packagePath('src/cli/starter');
  const schema = relative(resolve(dir), packagePath('schema.json'));
  for (const path of filesBelow(starter)) {
    const text = readFileSync(join(starter, path), 'utf8');
    const withSchema = (): string => `${JSON.stringify({ $schema: schema, ...JSON.parse(text) }, null, 2)}\n`;
    writeWithFolders(join(dir, path), path === configName ? withSchema() : text);
    console.log(`Wrote ${join(dir, path)}`);
  }
  const argument = dir === 'content' ? '' : ` ${dir}`;
  console.log(
    `\nNext:\n${['check', 'dev', 'build'].map((command) => `  npx docproof ${command}${argument}`).join('\n')}`,
  );
}
