import { useId, type ReactElement, type ReactNode } from 'react';
import { Link, useLocation } from 'wouter';

export function Page({
  title,
  actions,
  children,
}: {
  title: string;
  actions?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <>
      <title>{`${title} · Pubgate`}</title>
      <div className="heading">
        <h1>{title}</h1>
        {actions}
      </div>
      {children}
    </>
  );
}

export function Section(props: {
  title: string;
  hint?: ReactNode;
  actions?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  const id = useId();
  return (
    <section aria-labelledby={id}>
      <div className="heading">
        <h2 id={id}>{props.title}</h2>
        {props.actions}
      </div>
      {props.hint && <p className="muted">{props.hint}</p>}
      {props.children}
    </section>
  );
}

/** The link is also marked as current on every page whose path starts with `also`. */
export function NavLink({ href, also, children }: { href: string; also?: string; children: ReactNode }): ReactNode {
  const [location] = useLocation();
  const isCurrent = location === href || (also !== undefined && location.startsWith(also));
  return (
    <Link href={href} aria-current={isCurrent ? 'page' : undefined}>
      {children}
    </Link>
  );
}

/** Each tab has its own URL. The URL of the first tab is `base`. */
export function Tabs(props: {
  base: string;
  current?: string;
  /** If set, this is shown instead of the current tab's content. */
  instead?: ReactNode;
  /** The names of the owners' tabs, which are set apart at the end. */
  apart?: string[];
  /** A tab with an `href` in place of content is a link to a page outside the console. */
  tabs: Record<string, [label: string, content: ReactElement | { href: string }] | false>;
}): ReactNode {
  const tabs = Object.entries(props.tabs).flatMap(([name, tab]) =>
    tab ? [{ name, label: tab[0], content: tab[1] }] : [],
  );
  const current = props.current === undefined ? tabs[0] : tabs.find(({ name }) => name === props.current);
  const linkOf = (tab: (typeof tabs)[number]): ReactNode =>
    'href' in tab.content ? (
      <a key={tab.name} href={tab.content.href}>
        {tab.label}
      </a>
    ) : (
      <Link
        key={tab.name}
        href={tab === tabs[0] ? props.base : `${props.base}/${tab.name}`}
        aria-current={tab === current && !props.instead ? 'page' : undefined}
      >
        {tab.label}
      </Link>
    );
  const apart = tabs.filter(({ name }) => props.apart?.includes(name));
  const content = current && !('href' in current.content) ? current.content : undefined;
  return (
    <>
      <nav className="tabs" aria-label="Sections">
        {tabs.filter((tab) => !apart.includes(tab)).map(linkOf)}
        {apart.length > 0 && (
          <span className="apart" role="group" aria-label="For owners">
            {apart.map(linkOf)}
          </span>
        )}
      </nav>
      <div key={current?.name}>
        {props.instead ?? content ?? (
          <p className="empty">There is no such section here, or you do not have permission to see it.</p>
        )}
      </div>
    </>
  );
}
