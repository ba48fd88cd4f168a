import { createServer, type OutgoingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { type Browser, chromium } from 'playwright-core';
import sirv from 'sirv';
import { findChromium } from './test-tools.ts';

const disabledFeatures = [
  // Each window would load its address bar's pop-ups as web pages, which costs more than the page under test.
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxFullPopup',
  'InitialWebUI',
  // A process that is started ahead for a next site, which never comes.
  'SpareRendererForSitePerProcess',
  // This list replaces Playwright's, so it repeats those that keep the browser off the network and predictable.
  'AimEnabled',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsFirstBalancedModeAutoEnable',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
  'Translate',
];

export function launchChromium(moreArgs: string[] = []): Promise<Browser> {
  const args = [
    '--disable-gpu',
    '--disable-quic',
    '--no-first-run',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    `--disable-features=${disabledFeatures.join(',')}`,
    ...moreArgs,
  ];
  return chromium.launch({ executablePath: findChromium(), args });
}

export interface StaticServer {
  origin: string;
  url: string;
  requests: { url: string; status: number; bytes: number }[];
  close(): void;
}

/** A plain static host on loopback, with no compression and no special headers. It records what it sends. */
export async function serve(folder: string, base = '/'): Promise<StaticServer> {
  const files = sirv(folder, { dev: true });
  const requests: StaticServer['requests'] = [];
  const server = createServer((request, response) => {
    const { url = '', socket } = request;
    const start = socket.bytesWritten;
    response.on('finish', () =>
      requests.push({ url, status: response.statusCode, bytes: socket.bytesWritten - start }),
    );
    const notFound = (): void => {
      request.url = '/404.html';
      const writeHead = response.writeHead.bind(response);
      response.writeHead = (_: number, headers?: unknown) => writeHead(404, headers as OutgoingHttpHeaders);
      files(request, response, () => void response.writeHead(404).end());
    };
    request.url = url.slice(base.length - 1);
    if (url.startsWith(base)) files(request, response, notFound);
    else notFound();
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const close = (): void => {
    server.closeAllConnections();
    server.close();
  };
  return { origin, url: origin + base, requests, close };
}
