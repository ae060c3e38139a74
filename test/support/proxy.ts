import { once } from 'node:events';
import { createServer, request as forward } from 'node:http';

const handedOut = new Set();

/** Starts an HTTP server on a free loopback port. */
export async function listen(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  return { server, port, url: `http://127.0.0.1:${port}`, close };
}

/** Ports for programs that cannot pick their own. They lie below those that the system hands out. */
export async function freePorts(count) {
  const ports = [];
  for (let port = 20_000 + (process.pid % 100) * 100; ports.length < count; port++) {
    if (handedOut.has(port)) continue;
    const probe = createServer().listen(port, '127.0.0.1');
    if (await once(probe, 'listening').catch(() => null)) ports.push(port);
    handedOut.add(port);
    await new Promise((resolve) => probe.close(resolve));
  }
  return ports;
}

/**
 * A reverse proxy that sends its own Host. Set `target` to the server's port, or `targetOf` to choose one;
 * `strip` is a prefix to remove; where `losesAnswer` says so, the server does the work but the client sees a 502.
 */
export async function startProxy() {
  const proxy = await listen((request, response) => {
    const path = request.url.slice(proxy.strip?.length ?? 0);
    const headers = { ...request.headers, host: 'backend.internal' };
    const upstream = forward(
      { host: '127.0.0.1', port: proxy.targetOf?.(request) ?? proxy.target, method: request.method, path, headers },
      (answer) => {
        if (proxy.losesAnswer?.(request)) answer.resume().on('end', () => response.writeHead(502).end());
        else answer.pipe(response.writeHead(answer.statusCode, answer.headers));
      },
    );
    request.pipe(upstream.on('error', () => response.destroy()));
  });
  return proxy;
}
