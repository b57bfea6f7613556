import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { useEditor } from './session';

describe('An untrusted workspace', () => {
  const editor = useEditor(
    { 'inside.lcp': 'M = load("M.csv")\nq = -4\n', 'outside.lcp': 'M = load("../M.csv")\nq = -4\n', 'M.csv': '2\n' },
    {
      workspaceTrust: true,
      // Newer editors would show the trust page as a dialog, which covers the explorer.
      settings: { 'security.workspace.trust.startupPrompt': 'never', 'workbench.editor.useModal': 'off' },
    },
  );

  it('solves an example that loads its data', async () => {
    const user = editor();
    await user.openExample('input-output');
    await user.page.locator('.codelens-decoration').getByText('Solve LCP').click();
    await user.sees('#status', 'Solved');
  });

  it('loads only from inside the workspace, until it is trusted', async () => {
    const user = editor();
    writeFileSync(join(user.workbench.folder, '../M.csv'), '8\n');
    await user.solve('inside.lcp');
    await user.sees('#preview', 'x = [2]');
    await user.open('outside.lcp');
    await user.workbench.runCommand('LCP: Solve LCP');
    await user.isNotified(/not solved.*trust/);

    await user.workbench.runCommand('Workspaces: Manage Workspace Trust');
    await user.page
      .locator('.workspace-trust-editor')
      .getByRole('button', { name: /^Trust\b/ })
      .first()
      .click();
    await user.page.locator('.workspace-trust-editor', { hasText: 'You trust this folder' }).waitFor();
    await user.solve('outside.lcp');
    await user.sees('#preview', 'x = [0.5]');
  });
});
