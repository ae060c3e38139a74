// Preloaded into the server that counting downloads is compared with.
require('reflect-metadata');
const tally = require('../dist/features/downloads/tally.js');

if (!tally.countDownload) throw new Error('countDownload has moved.');
tally.countDownload = () => undefined;
