import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { writeAtomically } from '../../src/core/files.ts';
import { packagePath } from '../../src/core/package.ts';
import { kilnWith } from '../support/kiln.ts';
import { fence, folderWith, read, start } from '../support/project.ts';

// What a person would do: type a mistake, wait for its mark, and take the quick fix.
const session = `
local function marks() return #vim.diagnostic.get(0) end
vim.cmd('edit README.md')
vim.api.nvim_buf_set_lines(0, 1, 2, true, { 'fmt.Println("𝒜", kiln.Huors(1))' })
assert(vim.wait(120000, function() return marks() == 1 end), 'no diagnostic came')
io.write(vim.diagnostic.get(0)[1].message)
vim.api.nvim_win_set_cursor(0, { 2, 0 })
vim.ui.select = function(actions, _, choose) choose(actions[1]) end
vim.lsp.buf.code_action()
assert(vim.wait(120000, function() return marks() == 0 end), 'the diagnostic stayed')
vim.cmd('write')
`;

test('Neovim, set up as the manual says, shows an error and applies its fix', async () => {
  const setUp = /```lua\n(.*?)```/s.exec(read(packagePath('docs/fixes.md')))[1];
  const home = folderWith({ 'init.lua': setUp, 'session.lua': session });
  writeAtomically(
    `${home}/bin/docproof`,
    `#!/bin/sh\nexec '${process.execPath}' '${packagePath('bin/docproof.js')}' "$@"\n`,
    0o755,
  );
  const { cwd } = kilnWith({ 'README.md': fence('go', 'kiln.Hours(1)') });
  const env = { PATH: `${home}/bin:${dirname(process.execPath)}:${process.env.PATH}` };
  const args = [
    '--headless',
    '-n',
    '-i',
    'NONE',
    '-u',
    `${home}/init.lua`,
    '-c',
    `luafile ${home}/session.lua`,
    '-c',
    'quitall!',
  ];
  const { stdout, stderr } = await start('nvim', args, { cwd, env }).done;
  expect(stdout, stderr).toBe('undefined: kiln.Huors\nDid you mean kiln.Hours?');
  expect(read(cwd, 'README.md')).toBe(fence('go', 'fmt.Println("𝒜", kiln.Hours(1))'));
});
