/**
 * One way to drive each engine. Playwright needs builds of its own for Firefox and WebKit, so
 * Puppeteer drives the installed Firefox, and Selenium the installed WebKitGTK.
 */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { chromium, expect } from '@playwright/test';
import { findChromium, findProgram, LOOPBACK_ONLY } from '../scripts/chromium';
import { scratchFolder } from '../test/cli';

/** Elements are found by XPath, which all three drivers know. */
export interface Tab {
  goto(address: string): Promise<unknown>;
  reload(): Promise<unknown>;
  click(xpath: string): Promise<unknown>;
  attach(xpath: string, paths: string[]): Promise<unknown>;
  evaluate<T>(script: (argument) => T | Promise<T>, argument?: unknown): Promise<T>;
  screenshot(): Promise<Buffer>;
  close(): Promise<unknown>;
}

const SIZE = { width: 1360, height: 900 };

/** A proxy that passes nothing on. It keeps a browser from all but loopback. */
async function startRefusingProxy() {
  const server = createServer((_request, response) => response.writeHead(403).end());
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return { server, port: (server.address() as AddressInfo).port };
}

async function openChromium(executablePath: string): Promise<Tab> {
  const browser = await chromium.launch({ executablePath, args: LOOPBACK_ONLY });
  const page = await browser.newPage({ viewport: SIZE });
  return {
    goto: (address) => page.goto(address),
    reload: () => page.reload(),
    click: (xpath) => page.locator(`xpath=${xpath}`).first().click(),
    attach: (xpath, paths) => page.locator(`xpath=${xpath}`).first().setInputFiles(paths),
    evaluate: (script, argument) => page.evaluate(script, argument),
    screenshot: () => page.screenshot(),
    close: () => browser.close(),
  };
}

async function openFirefox(executablePath: string): Promise<Tab> {
  const { launch } = await import('puppeteer-core');
  const { port } = await startRefusingProxy();
  const extraPrefsFirefox = {
    'network.proxy.type': 1,
    'network.proxy.http': '127.0.0.1',
    'network.proxy.http_port': port,
    'network.proxy.ssl': '127.0.0.1',
    'network.proxy.ssl_port': port,
    'network.proxy.failover_direct': false,
    'network.proxy.allow_bypass': false,
    'network.dns.disabled': true,
  };
  const browser = await launch({
    browser: 'firefox',
    executablePath,
    extraPrefsFirefox,
    defaultViewport: SIZE,
    timeout: 60_000,
  });
  const page = await browser.newPage();
  const find = (xpath: string) => page.locator(`xpath/${xpath}`).setTimeout(60_000);
  return {
    goto: (address) => page.goto(address),
    reload: () => page.reload(),
    click: (xpath) => find(xpath).click(),
    attach: async (xpath, paths) => (await find(xpath).waitHandle()).uploadFile(...paths),
    evaluate: (script, argument) => page.evaluate(script, argument),
    screenshot: async () => Buffer.from(await page.screenshot()),
    close: () => browser.close(),
  };
}

/** The driver's window is always a private one. */
async function openWebKit(driverPath: string): Promise<Tab> {
  const { Builder, By, until } = await import('selenium-webdriver');
  const proxy = `127.0.0.1:${(await startRefusingProxy()).port}`;
  const free = await startRefusingProxy();
  await once(free.server.close(), 'close');
  const address = `http://127.0.0.1:${free.port}`;
  const child = spawn('xvfb-run', ['-a', driverPath, `--port=${free.port}`], {
    // Without a graphics card, compositing lets the page draw only about one frame a second.
    env: { ...process.env, HOME: scratchFolder(), WEBKIT_DISABLE_COMPOSITING_MODE: '1' },
    stdio: 'ignore',
    detached: true,
  });
  // The display, the driver and the browser are one group of processes.
  const stop = () => process.kill(-child.pid!);
  try {
    await expect(() => fetch(`${address}/status`)).toPass({ timeout: 60_000, intervals: [100] });
    const driver = await new Builder()
      .disableEnvironmentOverrides()
      .usingServer(address)
      .withCapabilities({
        browserName: 'MiniBrowser',
        proxy: { proxyType: 'manual', httpProxy: proxy, sslProxy: proxy, noProxy: ['127.0.0.1'] },
      })
      .build();
    await driver.manage().window().setRect(SIZE);
    const find = (xpath: string) => driver.wait(until.elementLocated(By.xpath(xpath)), 60_000);
    return {
      goto: (url) => driver.get(url),
      reload: () => driver.navigate().refresh(),
      click: (xpath) => expect(() => find(xpath).click()).toPass({ timeout: 60_000 }),
      attach: (xpath, paths) => find(xpath).sendKeys(paths.join('\n')),
      evaluate: (script, argument) => driver.executeScript(script, argument),
      screenshot: async () => Buffer.from(await driver.takeScreenshot(), 'base64'),
      close: () => driver.quit().finally(stop),
    };
  } catch (error) {
    stop();
    throw error;
  }
}

/** `program` is absent where the browser is not installed. */
export const BROWSERS = [
  { name: 'Chromium', program: findChromium(), open: openChromium },
  { name: 'Firefox', program: findProgram('firefox-esr', 'firefox'), open: openFirefox },
  {
    name: 'WebKit',
    program: findProgram('xvfb-run') && findProgram('WebKitWebDriver'),
    open: openWebKit,
  },
];
