import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { type Visibility } from '../generated/graphql';
import { useNotify } from './notices';

export function Time({ value, withTime }: { value: string; withTime?: boolean }): ReactNode {
  const time = new Date(value);
  return (
    <time dateTime={value} title={time.toLocaleString()}>
      {time.toLocaleString(undefined, { dateStyle: 'medium', timeStyle: withTime ? 'short' : undefined })}
    </time>
  );
}

export const Badge = ({
  tone = '',
  children,
}: {
  tone?: 'good' | 'warning' | 'danger' | '';
  children: ReactNode;
}): ReactNode => <span className={`badge ${tone}`}>{children}</span>;

/** Turns an enum value such as `NOT_RUN` into `not run`. */
export const inWords = (name: string): string => name.toLowerCase().replaceAll('_', ' ');

/** Internal is the usual visibility, so it has no badge. */
export const VisibilityBadge = ({ value }: { value: Visibility }): ReactNode =>
  value !== 'INTERNAL' && <Badge tone={value === 'PUBLIC' ? 'good' : 'warning'}>{inWords(value)}</Badge>;

export function Status({ value }: { value: string }): ReactNode {
  const words = inWords(value);
  const tones = { completed: 'good', delivered: 'good', passed: 'good', partial: 'warning', failed: 'danger' } as const;
  return <Badge tone={words in tones ? tones[words as keyof typeof tones] : ''}>{words}</Badge>;
}

export const count = (number: number, noun: string): string => `${number.toLocaleString()} ${nounFor(number, noun)}`;

/** The noun alone, in the singular or the plural, for a number that is shown separately. */
export const nounFor = (number: number, noun: string): string => (number === 1 ? noun : `${noun}s`);

/** Formats the start of a longer list, such as `a, b and 3 more`. */
export const someNames = (names: string[], total: number): string =>
  names.join(', ') + (total > names.length ? ` and ${total - names.length} more` : '');

export const someOf = ({ nodes, totalCount }: { nodes: { name: string }[]; totalCount: number }): string =>
  someNames(
    nodes.map(({ name }) => name),
    totalCount,
  );

export const packagePath = (name: string, version?: string | null): string =>
  `/packages/${encodeURIComponent(name)}${version ? `/versions/${version}` : ''}`;

export const PackageLink = ({ name, version }: { name: string; version?: string | null }): ReactNode => (
  <Link href={packagePath(name, version)}>{version ? `${name} ${version}` : name}</Link>
);

/** Returns a function that copies text to the clipboard, and says whether that worked. */
export function useCopy(): (text: string) => Promise<void> {
  const notify = useNotify();
  return async (text) => {
    try {
      await navigator.clipboard.writeText(text);
      notify({ text: 'Copied.' });
    } catch {
      notify({ text: 'The browser did not allow copying. Select the text and copy it yourself.', isFailure: true });
    }
  };
}

export function Snippet({ label, children }: { label: string; children: string }): ReactNode {
  const copy = useCopy();
  return (
    <div className="snippet">
      <pre>
        {children.split(/(--[\w-]+)/).map((part, index) => (index % 2 ? <span key={index}>{part}</span> : part))}
      </pre>
      <button type="button" aria-label={`Copy ${label}`} onClick={() => void copy(children)}>
        Copy
      </button>
    </div>
  );
}

export const compact = (number: number): string => number.toLocaleString('en', { notation: 'compact' });

export function bytes(size: number): string {
  const power = Math.min(4, Math.floor(Math.log2(size || 1) / 10));
  return `${(size / 1024 ** power).toLocaleString('en', { maximumSignificantDigits: 3 })} ${['B', 'KiB', 'MiB', 'GiB', 'TiB'][power]}`;
}

export const Figure = ({
  value,
  title,
  children,
}: {
  value: string;
  title?: string;
  children: ReactNode;
}): ReactNode => (
  <div className="figure" title={title}>
    <strong>{value}</strong> <small>{children}</small>
  </div>
);

export const PLATFORM_NAMES: Record<string, string> = {
  android: 'Android',
  ios: 'iOS',
  linux: 'Linux',
  macos: 'macOS',
  web: 'Web',
  windows: 'Windows',
};
