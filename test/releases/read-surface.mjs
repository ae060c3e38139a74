// Prints, as JSON, the commands, settings and migrations of the built Pubgate in the current folder.
// It must read any release, so it relies only on commander and on `loadConfig`.
import { hash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, resolve } from 'node:path';

const require = createRequire(resolve('package.json'));

function readCommands() {
  const parsed = [];
  require('commander').Command.prototype.parseAsync = async function () {
    parsed.push(this);
  };
  require('./dist/cli/main.js');
  const [program] = parsed;

  const describe = ({ required, variadic, argChoices, defaultValue, mandatory }) => ({
    needsValue: required,
    takesMany: variadic,
    choices: argChoices,
    default: defaultValue,
    isMandatory: mandatory,
  });
  const walk = (command, path) => [
    [
      path,
      {
        arguments: command.registeredArguments.map(describe),
        flags: Object.fromEntries(
          command.options.flatMap((option) =>
            [option.short, option.long].filter(Boolean).map((flag) => [flag, describe(option)]),
          ),
        ),
      },
    ],
    ...command.commands.flatMap((child) => walk(child, `${path} ${child.name()}`)),
  ];
  return Object.fromEntries(walk(program, 'pubgate'));
}

/** Tried on every setting, beside the examples in its row of the manual. */
const SAMPLES = [
  ...['0', '1', '600', '4096', '65535', 'true', 'false'],
  ...['https://example.com/pub', 'mysql://me:secret@db:3306/pub?ssl={}', 'mariadb://db/pub'],
];

/** What each sample does: `default` if it is the same as no value, `effect` if not. A refused one is left out. */
function readSettings(earlier) {
  const { loadConfig } = require('./dist/base/config.js');
  const rows = readFileSync('docs/reference/settings.md', 'utf8').split('\n');
  function outcome(name, value) {
    try {
      return JSON.stringify(loadConfig({ [name]: value })) === JSON.stringify(loadConfig({})) ? 'default' : 'effect';
    } catch {
      return undefined;
    }
  }
  const names = readFileSync('dist/base/config.js', 'utf8').match(/\b(PUBGATE|AWS)_\w+(?=:)/g);
  return Object.fromEntries(
    names.map((name) => {
      const row = rows.find((line) => line.split('|')[1]?.includes(`\`${name}\``)) ?? '';
      const examples = [...row.matchAll(/`([^`]+)`/g)].map(([, text]) => text).filter((text) => !/^[A-Z]/.test(text));
      const samples = [...examples, ...SAMPLES, ...Object.keys(earlier[name] ?? {})];
      return [name, Object.fromEntries(samples.map((value) => [value, outcome(name, value)]))];
    }),
  );
}

/** A hash of each, without the imports, which a move may change. */
function readMigrations() {
  const files = readdirSync('src', { recursive: true }).filter((path) => /migrations[/\\]\d+-.+\.ts$/.test(path));
  const code = (path) => readFileSync(`src/${path}`, 'utf8').replaceAll('\r', '');
  return Object.fromEntries(
    files.sort().map((path) => [basename(path), hash('sha256', code(path).replace(/^import [^;]+;\n/gm, ''))]),
  );
}

const earlierSettings = JSON.parse(process.argv[2] ?? '{}');
console.log(
  JSON.stringify({ commands: readCommands(), settings: readSettings(earlierSettings), migrations: readMigrations() }),
);
