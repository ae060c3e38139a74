// A jest transformer that hands the server's code and its libraries to Node's own loader. Jest would load them anew
// for every test file, which takes six times as long as Node needs once. So tests import `src`, and get `dist`.
const { hash } = require('node:crypto');
const { join, relative, sep } = require('node:path');
const { dependencies, devDependencies } = require('../../package.json');

const ROOT = join(__dirname, '../..');
// Jest passes its own modules through the transformer too, and those must stay as they are.
const LIBRARIES = Object.keys({ ...dependencies, ...devDependencies }).map((name) => join('node_modules', name, sep));

exports.process = (text, path) => {
  const isSource = path.startsWith(join(ROOT, 'src', sep));
  if (!isSource && !LIBRARIES.some((folder) => path.includes(folder))) return { code: text };
  const built = isSource ? join(ROOT, 'dist', relative(join(ROOT, 'src'), path)).replace(/\.ts$/, '.js') : path;
  return { code: `module.exports = requireNatively(${JSON.stringify(built)});` };
};

exports.getCacheKey = (text, path) => hash('sha1', exports.process(text, path).code);
