import { useEffect } from 'react';

const nameOf = (element: Element): string =>
  [element.tagName, element.getAttribute('name') ?? element.ariaLabel ?? element.textContent].join();

/**
 * When the focused element leaves the page, a browser starts again from the top. This moves the focus to its
 * successor of the same name, or else to the nearest part that is still there.
 */
export function useFocusKeeper(): void {
  useEffect(() => {
    let trail: HTMLElement[] = [];
    function note(event: FocusEvent): void {
      trail = event.composedPath().filter((each) => each instanceof HTMLElement);
    }
    const observer = new MutationObserver(() => {
      const [last] = trail;
      if (!last || last.isConnected || document.activeElement !== document.body) return;
      const part = trail.find((each) => each.isConnected && each.matches('li, section, main'));
      const twins = [...(part?.querySelectorAll<HTMLElement>(last.tagName) ?? [])].filter(
        (each) => nameOf(each) === nameOf(last),
      );
      const heir = twins.length === 1 ? twins[0] : part;
      if (heir && heir === part) heir.tabIndex = -1;
      heir?.focus({ preventScroll: true });
    });
    document.addEventListener('focusin', note);
    observer.observe(document.body, { childList: true, subtree: true });
    return () => {
      document.removeEventListener('focusin', note);
      observer.disconnect();
    };
  }, []);
}
