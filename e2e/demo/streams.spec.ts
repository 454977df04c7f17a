import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { answerTo, REPORT_NAME, reportRows } from '../../server/samples';
import { buildDemo, button, open, rows, signIn, test } from './demo';

const TOKEN_LIFE = 5000;

for (const backend of ['the server', 'mocks']) {
  test.describe(`on ${backend}`, () => {
    test.beforeEach(async ({ page, serve }) => {
      if (backend === 'mocks') await page.goto(await serve({ files: buildDemo('mock') }));
      await open(page, 'Streams');
    });

    test('an answer types itself out', async ({ page }) => {
      const answer = page.getByTestId('answer');
      await answer.evaluate((element) => {
        const seen = ((window as any).seen = new Set());
        new MutationObserver(() => seen.add(element.textContent)).observe(element, {
          characterData: true,
          subtree: true,
        });
      });
      await page.getByLabel('Question').fill('<b>Why?</b>');
      await button(page, 'Ask').click();
      await expect(answer).toHaveText(answerTo('<b>Why?</b>').join(''));
      expect(await page.evaluate(() => (window as any).seen.size)).toBeGreaterThan(1);
    });

    test('the feed loses and doubles nothing through a dropped connection and an expired token', async ({ page }) => {
      const counts = async () => (await rows(page, 'Ticks').allTextContents()).map(Number);
      const last = async () => (await counts()).at(-1) ?? 0;
      await signIn(page);
      await expect.poll(last).toBeGreaterThan(0);
      await page.waitForTimeout(TOKEN_LIFE);
      await button(page, 'Drop the connection').click();
      const before = await last();
      await expect.poll(last).toBeGreaterThan(before + 3);

      const shown = await counts();
      expect(shown).toEqual(shown.map((_, index) => shown[0] + index));
      // Only the new connection can have needed a new token.
      await expect.poll(() => page.evaluate(() => JSON.parse(localStorage['ngx-grappa.auth']).serial)).toBe(1);
    });

    test('a download shows its progress, and is saved under its name', async ({ page }) => {
      const saved = page.waitForEvent('download');
      await button(page, 'Download the report').click();
      const download = await saved;
      expect(download.suggestedFilename()).toBe(REPORT_NAME);
      expect(readFileSync(await download.path(), 'utf8')).toBe(reportRows().join(''));
      await expect(page.getByLabel('Download progress')).toHaveJSProperty('value', 1);
    });
  });
}
