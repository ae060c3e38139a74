// Both registries are published to through node:http, since fetch would add milliseconds a request.
import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';

export async function send({ token }, method, url, type, ...parts) {
  const length = parts.reduce((sum, part) => sum + Buffer.byteLength(part), 0);
  const headers = {
    ...(token && { authorization: `Bearer ${token}` }),
    ...(type && { 'content-type': type, 'content-length': length }),
  };
  const outgoing = request(url, { method, headers });
  for (const part of parts) outgoing.write(part);
  const [response] = await once(outgoing.end(), 'response');
  const body = await text(response);
  if (response.statusCode >= 300) throw new Error(`${url}: ${body}`);
  return body ? JSON.parse(body) : response.headers;
}

export const call = (server, method, path, body) =>
  send(server, method, server.url + path, 'application/json', JSON.stringify(body));

export async function publishToPubgate(server, archive) {
  const { url } = await send(server, 'GET', `${server.url}/api/packages/versions/new`);
  const boundary = 'dart-http-boundary-'.padEnd(70, 'x');
  const head = `--${boundary}\r\ncontent-disposition: form-data; name="file"; filename="package.tar.gz"\r\n\r\n`;
  const { location } = await send(
    server,
    'POST',
    url,
    `multipart/form-data; boundary=${boundary}`,
    head,
    archive,
    `\r\n--${boundary}--\r\n`,
  );
  const { success } = await send(server, 'GET', location);
  if (!success.message.startsWith('Published')) throw new Error(success.message);
}
