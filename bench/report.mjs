export const figure = (value) => Number(value.toPrecision(3)).toLocaleString('en');
export const verdicts = [];
export const judge = (work, value, unit, target, isMet) =>
  verdicts.push([work, `${figure(value)}${unit}`, target, isMet(value) ? 'met' : 'MISSED']);
export const atLeast = (work, value, target) =>
  judge(work, value, 'x', `at least ${target}x`, (each) => each >= target);
export const atMost = (work, value, target, unit = 'x') =>
  judge(work, value, unit, `at most ${target}${unit}`, (each) => each <= target);

export function printTable(head, rows) {
  console.log(`\n${[head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n')}`);
}
