import { execSync } from 'node:child_process';
import { chromium } from 'playwright-core';

const QUIET = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'];

/** Returns a function that opens a page, signed in as the given actor if there is one. */
export function useBrowser() {
  let browser;
  beforeAll(async () => {
    const executablePath = process.env.PUBGATE_TEST_CHROMIUM ?? execSync('command -v chromium').toString().trim();
    browser = await chromium.launch({ executablePath, args: QUIET });
  });
  afterAll(() => browser.close());

  return async (actor?, options = {}) => {
    const context = await browser.newContext(options);
    context.setDefaultTimeout(20_000);
    if (actor)
      await context.request.post(`${actor.url}/api/auth/login`, {
        data: { email: actor.email, password: actor.password },
      });
    return context.newPage();
  };
}
