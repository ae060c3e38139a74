// Preloaded into the server that counting downloads is compared with.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
require('reflect-metadata');
const tally = require('../dist/features/downloads/tally.js');

if (!tally.countDownload) throw new Error('countDownload has moved.');
tally.countDownload = () => undefined;
