import type { Declaration } from './model';

const PRIVATE_TYPE = String.raw`_[\w$]+(?:<(?:[^<>]|<[^<>]*>)*>)?`;
const STRING_OR_COMMENT = /('(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*")|\/\/.*|\/\*[^]*?\*\//g;

/** Source text as one line, without comments and without private supertypes. */
export function tidySignature(code: string): string {
  return code
    .replace(STRING_OR_COMMENT, (_, string?: string) => string ?? '')
    .replace(/\s+/g, ' ')
    .replace(/(?<=[([{<]) |,? ?(?=[)\]}])/g, '')
    .replace(
      new RegExp(
        `, ${PRIVATE_TYPE}(?=,| with| implements| ?;?$)|(?<= (?:with|implements|on) )(?:${PRIVATE_TYPE}, )+`,
        'g',
      ),
      '',
    )
    .replace(new RegExp(` (?:extends|with|implements) ${PRIVATE_TYPE}`, 'g'), '')
    .replace(/[ ;]+$/, '');
}

/** `this.x` tells a reader nothing, so it is shown with the field's type. */
export function withFieldTypes(constructor: string, members: Declaration[]): string {
  return constructor.replace(/(?<=(?:[([{]|, |required |\) ))this\.([\w$]+)/g, (formal, name: string) => {
    const field = members.find((member) => member.kind === 'property' && member.name === name)?.signature ?? '';
    const type = field.replace(/^((late|final|covariant|var) )+/, '').slice(0, -name.length);
    return (type === '' ? 'this.' : type) + name.replace(/^_+/, '');
  });
}

/** What is left of private names, as in a default value, is shown as an ellipsis. */
export const withoutPrivateNames = (signature: string): string =>
  signature.replace(/\b(this|super)\._+/g, '$1.').replace(/(?<![\w$'"])_[\w$]+/g, '…');

/** Splits code before each of the marks that stands outside all brackets and strings. */
function splitOutside(code: string, mark: string): string[] {
  const pieces = [''];
  let depth = 0;
  for (const [token] of code.matchAll(/'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|=>|<<|[^]/g)) {
    if (depth === 0 && token === mark) pieces.push('');
    depth += Number(/^[([{<]$/.test(token)) - Number(/^[)\]}>]$/.test(token));
    pieces[pieces.length - 1] += token;
  }
  return pieces;
}

const listItems = (list: string): string[] => splitOutside(list, ',').map((item) => item.replace(/^,/, '').trim());

/** Breaks a long parameter list into one parameter a line, as the Dart formatter would. */
export function wrapSignature(line: string): string {
  if (line.length <= 80) return line;
  const pieces = splitOutside(line, '(');
  // The last group, since a return type can have parentheses of its own.
  const group = pieces.length > 1 && line.endsWith(')') && pieces.pop();
  if (!group) return line.replace(/(?<!<[^>]*) (?=(?:extends|with|implements) )/g, '\n    ');

  const required = listItems(group.slice(1, -1));
  const [, open = '', optional, close = ''] = /^([[{])(.*)([\]}])$/.exec(required.at(-1) ?? '') ?? [];
  if (optional !== undefined) required.pop();
  const lines = (items: string[]): string => items.map((item) => `\n  ${item},`).join('');
  const rest = optional === undefined ? '' : `${required.length > 0 ? ' ' : ''}${open}${lines(listItems(optional))}`;
  return `${pieces.join('')}(${lines(required)}${rest}\n${close})`;
}
