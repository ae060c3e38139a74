// Publishes one large archive, from a process of its own so that the load generator is not held up.
import { readFileSync } from 'node:fs';
import { publishToPubgate } from './client.mjs';

const [url, path] = process.argv.slice(2);
await publishToPubgate({ url, token: process.env.TOKEN }, readFileSync(path));
