import { renderUntrusted } from '../markdown/render';
import type { ReportSection } from '../task';

export interface Check {
  title: string;
  /** Null if the check was not run. It then counts towards neither the score nor the maximum. */
  granted: number | null;
  max: number;
  /** Notes in Markdown. A note about a problem says how to fix it. */
  notes: string[];
}

export const allOrNothing = (title: string, max: number, findings: (string | false)[]): Check => {
  const notes = findings.filter((finding) => finding !== false);
  return { title, max, granted: notes.length === 0 ? max : 0, notes };
};

export const notRun = (title: string, max: number, reason: string): Check => ({
  title,
  max,
  granted: null,
  notes: [reason],
});

/** Formats untrusted text from a package as inline code. */
export const code = (text: string): string => `\`${text.slice(0, 200).replace(/[`\s]+/g, ' ')}\``;

export function section(id: string, title: string, checks: Check[]): ReportSection {
  const run = checks.filter(({ granted }) => granted !== null);
  const grantedPoints = run.reduce((sum, { granted }) => sum + (granted ?? 0), 0);
  const maxPoints = run.reduce((sum, { max }) => sum + max, 0);
  const status =
    run.length === 0 ? 'not_run' : grantedPoints === maxPoints ? 'passed' : grantedPoints > 0 ? 'partial' : 'failed';
  const summary = checks.map(({ title, granted, max, notes }) =>
    [`### ${granted === null ? 'Not run' : `${granted}/${max} points`}: ${title}`, ...notes.slice(0, 50)].join('\n\n'),
  );
  return { id, title, grantedPoints, maxPoints, status, summary: renderUntrusted(summary.join('\n\n')) };
}
