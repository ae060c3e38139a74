import { useEffect, useRef, type ReactNode } from 'react';
import { useLocation } from 'wouter';
import { searchPath, useSearchState } from './query';

export function SearchBox(): ReactNode {
  const { text, sort } = useSearchState();
  const [, navigate] = useLocation();
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => {
    if (input.current) input.current.value = text;
  }, [text]);
  useEffect(() => {
    function focusOnSlash(event: KeyboardEvent): void {
      const isTyping = (event.target as Element).closest('input:not([type=checkbox]), select, textarea, dialog');
      if (event.key !== '/' || event.ctrlKey || event.metaKey || isTyping) return;
      event.preventDefault();
      input.current?.focus();
      input.current?.select();
    }
    document.addEventListener('keydown', focusOnSlash);
    return () => document.removeEventListener('keydown', focusOnSlash);
  }, []);

  return (
    <form
      role="search"
      onSubmit={(event) => {
        event.preventDefault();
        navigate(searchPath(input.current?.value.trim() ?? '', sort));
      }}
    >
      <input
        ref={input}
        name="q"
        type="search"
        aria-label="Search packages"
        aria-keyshortcuts="/"
        placeholder="Search"
      />
      <kbd aria-hidden>/</kbd>
    </form>
  );
}
